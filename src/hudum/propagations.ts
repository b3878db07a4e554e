// In a file of its own, so that a page can check an option without downloading the analysis.
export const PROPAGATIONS = ['bidirectional', 'progressive', 'none'] as const;
