import { z } from 'zod';
import { eventType } from './event-type.js';

const identified = z.looseObject({ id: z.string() });
const ofJob = identified.extend({ jobId: z.string().nullish() });

const contractData = z.looseObject({ contract: ofJob });
const linkData = z.looseObject({ projectLink: ofJob });
const milestoneData = contractData.extend({ milestone: identified.nullish() });

const jobId = 'job_27a';
const contract = { id: 'contract_c31', jobId };
const aLink = { projectLink: { id: 'link_9e4', jobId, externalProjectId: '118' } };
const aMilestone = { contract, milestone: { id: 'milestone_60b' } };

/** OpenTrain's eight events. A marketplace publishes them, and may add any fields. */
export const contractEvents = {
  'contract.started': eventType('Work under a contract began.', contractData, { contract }),
  'contract.ended': eventType('A contract came to its end.', contractData, { contract }),
  'project_link.created': eventType("A job was linked to a partner's project.", linkData, aLink),
  'project_link.removed': eventType("A job lost its link to a partner's project.", linkData, aLink),
  'install.revoked': eventType(
    "A customer took away a partner application's access.",
    z.looseObject({ install: identified }),
    { install: { id: 'install_f52' } },
  ),
  'milestone.funded': eventType('A milestone got its money.', milestoneData, aMilestone),
  'milestone.budget_low': eventType(
    'The money for a contract runs low.',
    milestoneData,
    aMilestone,
  ),
  'milestone.budget_depleted': eventType(
    'The money for a contract has run out.',
    milestoneData,
    aMilestone,
  ),
};
