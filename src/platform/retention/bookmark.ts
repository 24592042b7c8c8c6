const PASS_MS = 3_600_000;

/**
 * How far a scan of old rows has got. Without it, each batch would read the rows that had to stay,
 * and the index entries of all that were removed since the last vacuum. Once an hour the scan starts
 * over, for the rows that it passed.
 */
export class Bookmark<Place> {
  private place: Place;
  private passCutoffMs = 0;

  constructor(private readonly start: Place) {
    this.place = start;
  }

  at(cutoff: Date): Place {
    if (Math.abs(cutoff.getTime() - this.passCutoffMs) > PASS_MS) {
      this.passCutoffMs = cutoff.getTime();
      this.place = this.start;
    }
    return this.place;
  }

  moveTo(place: Place | undefined): void {
    this.place = place ?? this.place;
  }
}
