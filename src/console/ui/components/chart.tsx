import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Tone } from './badge.js';

const HEIGHT = 180;
const MARGIN = { top: 8, bottom: 24, left: 52 };
const LABEL_WIDTH = 84;

interface Series {
  name: string;
  tone: Tone;
  values: (number | null)[];
  /** What the legend shows until the pointer picks a time. */
  overall: number | null;
}

interface Props {
  title: string;
  /** Bars are stacked. */
  shape: 'bars' | 'lines';
  times: string[];
  series: Series[];
  format: (value: number | null) => string;
}

interface Scale {
  x: (index: number) => number;
  y: (value: number) => number;
  step: number;
}

export function Chart({ title, shape, times, series, format }: Props) {
  const [frame, width] = useWidth();
  const [picked, pick] = useState<number>();

  const top = roundUp(
    Math.max(...times.map((_, at) => (shape === 'bars' ? sum : highest)(series, at))),
  );
  const step = Math.max(0, width - MARGIN.left) / times.length;
  const scale: Scale = {
    step,
    x: (index) => MARGIN.left + step * (index + 0.5),
    y: (value) => MARGIN.top + (HEIGHT - MARGIN.top - MARGIN.bottom) * (1 - value / top),
  };
  const labelEvery = Math.ceil(LABEL_WIDTH / step);
  const point = ({ offsetX }: PointerEvent) => {
    const index = Math.floor((offsetX - MARGIN.left) / step);
    pick(index in times ? index : undefined);
  };

  return (
    <figure class="card padded chart">
      <figcaption>
        <strong>{title}</strong>
        {picked !== undefined && <span class="muted">{times[picked]}</span>}
        {series.map(({ name, tone, values, overall }) => (
          <span key={name} class={`legend ${tone}`}>
            {name} <b>{format(picked === undefined ? overall : (values[picked] ?? null))}</b>
          </span>
        ))}
      </figcaption>
      <div ref={frame} onPointerMove={point} onPointerLeave={() => pick(undefined)}>
        <svg width="100%" height={HEIGHT} role="img" aria-label={`${title} over time`}>
          {[0, top / 2, top].map((value) => (
            <g key={value} transform={`translate(0 ${scale.y(value)})`}>
              <line x1={MARGIN.left} x2={width} />
              <text x={MARGIN.left - 8} y={4} text-anchor="end">
                {format(value)}
              </text>
            </g>
          ))}
          {times.map(
            (time, at) =>
              at % labelEvery === 0 &&
              scale.x(at) < width - LABEL_WIDTH / 3 && (
                <text key={at} x={scale.x(at)} y={HEIGHT - 4} text-anchor="middle">
                  {time}
                </text>
              ),
          )}
          {picked !== undefined && (
            <rect class="picked" x={scale.x(picked - 0.5)} width={step} height={scale.y(0)} />
          )}
          {shape === 'bars' ? bars(series, scale) : lines(series, scale)}
        </svg>
      </div>
    </figure>
  );
}

function bars(series: Series[], { x, y, step }: Scale) {
  const width = Math.min(step * 0.66, 28);
  return series.map(({ name, tone, values }, layer) => (
    <g key={name} class={`bars ${tone}`}>
      {values.map((value, at) => {
        if (!value) return null;
        // One failure among thousands must still show.
        const height = Math.max(2, y(0) - y(value));
        const base = y(sum(series.slice(0, layer), at));
        return <rect key={at} x={x(at) - width / 2} y={base - height} {...{ width, height }} />;
      })}
    </g>
  ));
}

function lines(series: Series[], { x, y }: Scale) {
  return series.map(({ name, tone, values }) => {
    // A line breaks where there is no value, so a value on its own needs a dot.
    const moves = values.map((value, at) =>
      value === null ? '' : `${values[at - 1] == null ? 'M' : 'L'}${x(at)} ${y(value)}`,
    );
    const isAlone = (at: number) => values[at - 1] == null && values[at + 1] == null;
    return (
      <g key={name} class={tone}>
        <path class="line" d={moves.join('')} />
        {values.map(
          (value, at) =>
            value !== null &&
            isAlone(at) && <circle key={at} class="dot" cx={x(at)} cy={y(value)} r={3} />,
        )}
      </g>
    );
  });
}

function sum(series: Series[], at: number): number {
  return series.reduce((total, { values }) => total + (values[at] ?? 0), 0);
}

function highest(series: Series[], at: number): number {
  return Math.max(...series.map(({ values }) => values[at] ?? 0));
}

/** The next round number whose half is whole too. */
function roundUp(value: number): number {
  const unit = 2 * 10 ** Math.floor(Math.log10(Math.max(1, value / 3)));
  return Math.max(1, Math.ceil(value / unit)) * unit;
}

function useWidth() {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry!.contentRect.width));
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);
  return [frame, width] as const;
}
