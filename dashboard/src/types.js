// Generated from the OpenAPI document by DashboardSourceTest, which says how to bring it up to date.

/** @typedef {import('./lib/preact.js').ComponentChildren} Children */
/** @typedef {Section['blocks'][number]} Block */
/**
 * @template T
 * @typedef {{items: T[], next: string | null}} Page
 */
/** @typedef {{name: string, role: string, trial: string | null, permissions: string[], expires_at: string | null}} AccessMe */
/** @typedef {{id: string, revision: number, trial: string, kind: string, view: string, resolved: boolean, message: string, analysis: string | null, subgroup: string | null, look: number | null, as_of: ReportAsOf, raised_at: string, resolved_at: string | null}} Alert */
/** @typedef {{time: string, actor: string, actor_id: string, role: string, action: string, trial: string | null, detail: string}} AuditEntry */
/** @typedef {{label: string, ticks: number[], tick_labels: string[], logarithmic: boolean}} Axis */
/** @typedef {{name: string, title: string}} BoardTableName */
/** @typedef {{shown: string, value: unknown | null}} Cell */
/** @typedef {{title: string, x: Axis, y: Axis, above: string, below: string, series: ChartSeries[], type: 'chart'}} Chart */
/** @typedef {{x: number, y: number}} ChartPoint */
/** @typedef {{name: string, mark: 'line' | 'dot' | 'dash', style: string, points: ChartPoint[]}} ChartSeries */
/** @typedef {{release: string, method_version: number, recomputed_from: number | null}} ComputedBy */
/** @typedef {{verdict: string, headline: string, decision: string}} Conclusion */
/** @typedef {{title: string, sections: Section[]}} Document */
/** @typedef {{counts: EffectChange[], findings: EffectChange[]}} Effect */
/** @typedef {{kind: string, meaning: string | null, before: number, after: number}} EffectChange */
/** @typedef {{added: string[], changed: string[], retracted: string[]}} FactChanges */
/** @typedef {{title: string, shared: FlowStage[], arms: FlowStage[][], type: 'flow'}} Flow */
/** @typedef {{name: string, people: string, details: string[], left_out: string[]}} FlowStage */
/** @typedef {{title: string, fixed_sample: boolean, axis: Axis, left: string, right: string, lines: ForestLine[], ratio: boolean, type: 'forest'}} Forest */
/** @typedef {{name: string, estimate: number | null, lower: number | null, upper: number | null, text: string, verdict: string, total: boolean}} ForestLine */
/** @typedef {{title: string, measure: string, note: string, planned: number, subgroups: Cell[], across: string, ratio: boolean, type: 'history'}} HistoryChart */
/** @typedef {{unit: string, reached: number, planned: number | null}} Information */
/** @typedef {{version: number | null, changes: string[], warnings: string[]}} IntakeProtocolPreview */
/** @typedef {{items: KeyFiguresFigure[], type: 'figures'}} KeyFigures */
/** @typedef {{name: string, value: string, detail: string, fraction: number | null}} KeyFiguresFigure */
/** @typedef {{trial: string, look: number, fraction: number, egonetworks: number, as_of: ReportAsOf, analysis: string, outcome: string, visit: string | null, estimate: number, se: number, p: number, z: number, boundary: number | null, alpha_spent: number, conditional_power: number | null, decision: string, last: boolean, trigger: string, scale: string | null, better: string | null, better_assumed: boolean, alpha: number | null, spending: string | null, estimator: string | null, computed_by: ComputedBy, population: string | null, information: Information | null, cutoff: string | null}} Look */
/** @typedef {{trial: string, name: string, time: string, by: string, offset: number, cutoff: string | null, locked: boolean, look: number | null, data_hash: string | null, decisions: MeetingBoardDecision[]}} Meeting */
/** @typedef {{decision: string, note: string | null, time: string, by: string}} MeetingBoardDecision */
/** @typedef {{kind: string, participant_id: string, count: number}} MonitorConcerned */
/** @typedef {{members: number, shown: number, ties: OverlapsTie[]}} Overlaps */
/** @typedef {{index: string, member: string}} OverlapsTie */
/** @typedef {{event: number, fact: string, recorded_at: string, standing_at: string}} Overruled */
/** @typedef {{style: 'lead' | 'strong' | 'plain' | 'note' | 'caution' | 'command', text: string, type: 'paragraph'}} Paragraph */
/** @typedef {{participant_id: string, arm: string, stratum: string[], randomized_at: string}} RandomizationRandomized */
/** @typedef {{id: string, resent: boolean, trial: string | null, reason: string, received_at: string, topic: string, partition: number, offset: number, key: string | null, value: string | null, text: string | null, truncated: boolean}} Rejected */
/** @typedef {{offset: number | null, time: string | null, protocol_version: number}} ReportAsOf */
/** @typedef {{participants: number, indexes: number, assigned_indexes: number, members: number, nominations: number, outcomes: number, unused_outcomes: number}} ReportCounts */
/** @typedef {{id: string, title: string, part: 'summary' | 'body' | 'appendix' | 'data', fixed_sample: boolean, analysis: string | null, blocks: (Paragraph | Table | KeyFigures | Forest | Chart | Flow | HistoryChart)[]}} Section */
/** @typedef {{points: SeriesPoint[]}} Series */
/** @typedef {{name: string, estimate: number | null, lower: number | null, upper: number | null, shown: string}} SeriesBand */
/** @typedef {{name: string, egonetworks: number, needed: number | null}} SeriesBlinded */
/** @typedef {{as_of: ReportAsOf, analyses: (SeriesBlinded | SeriesUnblinded)[]}} SeriesPoint */
/** @typedef {{name: string, egonetworks: number, reached: number, overall: SeriesBand | null, subgroups: SeriesBand[]}} SeriesUnblinded */
/** @typedef {{name: string, app: string, trial: string, failing: boolean, last_success: string | null, last_error: string | null, last_error_at: string | null, submissions: number, facts: number, faulty: number, faults: SourceStatusFault[]}} SourceStatus */
/** @typedef {{submission: string, problem: string}} SourceStatusFault */
/** @typedef {{name: string, title: string, display: 'plain' | 'bars' | 'on_request', group_column: string | null, columns: TableColumn[], rows: TableRow[], type: 'table'}} Table */
/** @typedef {{name: string, heading: string | null, numeric: boolean}} TableColumn */
/** @typedef {{group: Cell, cells: Cell[], total: boolean}} TableRow */
/** @typedef {{id: string, name: string, role: string, trial: string | null, created_by: string, created_at: string, expires_at: string, expired: boolean}} TokensListed */
/** @typedef {{id: string, token: string, name: string, role: string, trial: string | null, expires_at: string}} TokensMade */
/** @typedef {{trial: string, view: string, as_of: ReportAsOf, computed_by: ComputedBy, marking: string, cut: string, file_stem: string, conclusion: Conclusion, next_look: string | null, analyses: Cell[], content: Document}} TrialDocument */
/** @typedef {{trial_id: string, locked: boolean, steps: TrialStatusStep[], unapplied_events: number, counted_to: number}} TrialStatus */
/** @typedef {{offset: number, time: string, kind: string, by: string, reason: string, analysis: string | null, subgroup: string | null}} TrialStatusStep */
/** @typedef {{id: string, source: string, file: string, uploaded_at: string, can_undo: boolean}} UploadHistoryUpload */
/** @typedef {{name: string, upload: string | null, facts: Record<string, UptakeOfType>, listed: FactChanges, retractions_to_confirm: number}} UploadSourceChange */
/** @typedef {{trial: string, file: string, dry_run: boolean, events: Record<string, number>, warnings: string[], submissions: UptakeCounts | null, effect: Effect | null, source: UploadSourceChange | null, overruled: Overruled[] | null}} UploadUploaded */
/** @typedef {{added: number, changed: number, unchanged: number, older: number, removed: number}} UptakeCounts */
/** @typedef {{added: number, changed: number | null, retracted: number}} UptakeOfType */
/** @typedef {{trial: string, status: string, as_of: ReportAsOf, counts: ReportCounts, egonetworks: number, planned: number | null, projected_date: string | null, alerts: Alert[], planned_indexes: number | null, title: string | null, progress: string, attention: string[]}} WatchOverview */

export const AUDIT_ACTIONS = [
  'read_closed',
  'refused',
  'request_look',
  'look_taken',
  'look_refused',
  'resend_letter',
  'submit_protocol',
  'protocol_changed',
  'create_token',
  'revoke_token',
  'restore',
  'rebuild',
  'mend',
  'salvage',
  'erase',
  'protocol_refused',
  'randomize',
  'randomization_refused',
  'start_randomization_list',
  'hold_meeting',
  'record_decision',
  'lock',
  'unlock',
  'close_subgroup',
  'reopen_subgroup',
];
