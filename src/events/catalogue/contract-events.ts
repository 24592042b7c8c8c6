import { z } from 'zod';
import { eventType } from './event-type.js';

const data = z.looseObject({
  resourceId: z.string().optional().describe("Repeated in the `opentrain` envelope's `resourceId`"),
  jobId: z.string().nullish().describe("Repeated in the `opentrain` envelope's `jobId`"),
});

const jobId = 'job_27a';
const aContract = { resourceId: 'contract_c31', jobId };
const aLink = { resourceId: 'link_9e4', jobId, externalProjectId: '118' };
const aMilestone = { resourceId: 'milestone_60b', jobId, contractId: aContract.resourceId };

/** OpenTrain's eight events. A marketplace publishes them, with whatever data it likes. */
export const contractEvents = {
  'contract.started': eventType('Work under a contract began.', data, aContract),
  'contract.ended': eventType('A contract came to its end.', data, aContract),
  'project_link.created': eventType("A job was linked to a partner's project.", data, aLink),
  'project_link.removed': eventType("A job lost its link to a partner's project.", data, aLink),
  'install.revoked': eventType("A customer took away a partner application's access.", data, {
    resourceId: 'install_f52',
    jobId: null,
  }),
  'milestone.funded': eventType('A milestone got its money.', data, aMilestone),
  'milestone.budget_low': eventType("A milestone's money is running out.", data, aMilestone),
  'milestone.budget_depleted': eventType("A milestone's money has run out.", data, aMilestone),
};
