declare module '../../platform/change.js' {
  interface DomainEvents {
    'lot.received': { lotId: string };
    'lot.decided': { lotId: string; decisionId: string };
    'lot.reopened': { lotId: string; decisionId: string };
    'lot.sorted': { lotId: string };
    /** Its receipt was corrected, or it was cancelled or reinstated. `before` is whose it was until then. */
    'lot.corrected': { lotId: string; before: { supplierId: string; moduleId: string } };
    'lot.cancelled': { lotId: string };
    'lot.replanned': { lotId: string };
    'stock.moved': { lotId: string; movementIds: number[] };
    'unit.judged': { lotId: string; unitId: string };
    /** One that had to wait is now its unit's. */
    'attempt.joined': { attemptId: string; unitId: string };
  }
}

export {};
