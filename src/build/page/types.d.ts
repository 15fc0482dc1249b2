// The types that the page's JSDoc refers to. The API's are the parts of docs/reports.md and docs/page.md that it reads.

type Direction = 'both' | 'emerging' | 'fading';

interface Period {start: string; end: string}

/** Its size is absent only from a report that has no `change`. */
interface Extent extends Period {
  nodes: number;
  edges: number;
  events: number;
  repeats?: number;
  carried?: number;
  partial?: boolean;
  lostOffsets?: number;
}

interface Change {edgesAdded: number; edgesRemoved: number; edgesReweighted: number; similarity?: number}

type Way = 'out' | 'in';
interface Tie {node: string; before: number; after: number; way?: Way}

interface Community {leaders: string[]; size: number}

interface MergeOrSplit {whole: Community; parts: Community[]}

interface CommunityStats {count: number; modularity: number}

interface Role {community: Community; bridges: number; core: number; pageRank: number}

interface Hub {
  rank: number;
  node: string;
  score: number;
  scoreLow?: number;
  scoreHigh?: number;
  degreeBefore: number;
  degreeAfter: number;
  inDegreeBefore?: number;
  inDegreeAfter?: number;
  outDegreeBefore?: number;
  outDegreeAfter?: number;
  edgesAdded: number;
  edgesRemoved: number;
  gained: Tie[];
  lost: Tie[];
  kept: Tie[];
  roleBefore?: Role;
  roleAfter?: Role;
  moved?: boolean;
  likelyNext?: string[];
}

interface Alert {
  id: string;
  graph: string;
  windowEnd: string;
  type: string;
  severity: string;
  reason: string;
  node?: string;
  likelyNext?: string[];
  outcome?: string;
  verdict?: string;
  note?: string;
  muted?: boolean;
}

interface Mute {id: string; graph?: string; node?: string; type?: string; until?: string; note?: string}

interface VerdictCounts {type: string; alerts: number; useful: number; notUseful: number; seen: number}

interface RiseOutcome {id: string; node: string; windowEnd: string; outcome: string}

interface CoreMember {node: string; standing: number}

interface Core {
  size: number;
  warmingUp?: boolean;
  members: CoreMember[];
  joined: CoreMember[];
  drifting: {node: string; usual: number; recent: number}[];
}

interface Shift {node: string; degreeBefore: number; degreeAfter: number}

interface Grouping {
  graph: string;
  tiesWithin: number;
  peopleWithout: number;
  groups: {group: string; members: {node: string; before: number; after: number}[]}[];
}

interface WindowReport {
  grouping?: Grouping;
  status: string;
  reason?: string;
  window: Extent;
  baseline: Extent;
  change?: Change;
  communities?: {
    before: CommunityStats;
    after: CommunityStats;
    births: Community[];
    deaths: Community[];
    merges: MergeOrSplit[];
    splits: MergeOrSplit[];
  };
  method: {samples?: number};
  core?: Core;
  unusual?: Shift[];
  rising?: Shift[];
  declining?: Shift[];
  hubs: Record<Direction, Hub[]>;
  truncated?: boolean;
  outcomes?: RiseOutcome[];
  alerts: Alert[];
}

type ScoresKept = 'all' | 'highest' | 'report' | 'dropped';

interface ReportSummary {
  status: string;
  window: Extent;
  change?: Change;
  leader?: string;
  alerts: number;
  scoresKept: ScoresKept;
  scoreLimit?: number;
  coreSize?: number;
  coreThreshold?: number;
  lateEvents?: number;
}

interface GraphOverview {
  graph: string;
  latest: ReportSummary;
  changes: number[];
  usualChange?: number;
  deviation?: number;
  usualEvents?: number;
  eventsDeviation?: number;
}

interface MapNode {
  node: string;
  hub: boolean;
  rank?: number;
  score?: number;
  /** Unknown of a partner that only the report names. */
  degreeBefore?: number;
  degreeAfter?: number;
  community?: number;
}

interface MapTie {source: string; target: string; weightBefore: number; weightAfter: number}

interface ChangeMap {
  graph: string;
  window: Extent;
  directed: boolean;
  scoresKept: ScoresKept;
  nodes: MapNode[];
  ties: MapTie[];
}

/** Where a node of the map is drawn, and the number of its colour. */
interface Spot {x: number; y: number; radius: number; hub: boolean; colour?: number}

interface Size {width: number; height: number}

interface HeldGraph {graph: string; dropped: number}

interface Overview {
  graphs: HeldGraph[];
  zone: string;
  ready: boolean;
  loading: boolean;
  problem?: string;
  eventUrl?: string;
  actionsRevision?: string;
}

interface NodeMatch {node: string; windows: number; scoredWindows: number}

interface Appearance {
  window: Extent;
  rank?: number;
  score?: number;
  degreeBefore?: number;
  degreeAfter?: number;
  standing?: number;
  inCore?: boolean;
  coreThreshold?: number;
  hubs: Partial<Record<Direction, Hub>>;
  alerts: Alert[];
}

interface OtherGraph {graph: string; windows: number; lastWindowEnd: string}

interface NodeHistory {appearances: Appearance[]; otherGraphs: OtherGraph[]}

interface ServiceStatus {
  records: {used: number; ignored: number; rejected: Record<string, number>};
  nextReport: {windowEnd?: string; waitingFor: string};
  problems: {code: string; message: string}[];
}

/** Where the reader is, as the address says it. */
interface Place {
  graph: string | null;
  window: string | null;
  direction: Direction;
  node: string | null;
  /** The periods of a comparison. */
  before?: string;
  after?: string;
}

interface Partner extends Tie {eventIds: string[]}

/** The parts of an address, of which the empty ones are left out. */
type Address = Partial<Place> | Record<string, string | null | undefined>;

/** A section of the page that is ready to show. The id is that of its element. */
interface Section {
  id: string;
  graph?: string;
  view: View | null;
  /** Those of a list, as the API takes them. */
  filters?: Record<string, string>;
  title: string;
  show: () => void;
}

/** All that the page of a graph shows for one place. */
interface View extends NodeHistory {
  place: Place & {graph: string};
  /** The same place, with its window named even if the page follows the latest. */
  pinned: Place;
  holding: HeldGraph;
  zone: string;
  windows: ReportSummary[];
  index: number;
  /** The maps from the start of a run up to the window's own. */
  maps: ChangeMap[];
  /** Those of the window, with what has become of its rises. */
  alerts: Alert[];
  recent: WindowReport[];
  report: WindowReport;
  node?: string;
  /** Those of the node, or why they cannot be listed. */
  partners: Partner[] | string;
  eventUrl?: string;
  problem: string | null;
}

/** As much of that as a comparison of two periods has too. */
type PairView =
  Pick<View, 'place' | 'pinned' | 'zone' | 'report' | 'recent' | 'maps' | 'node' | 'alerts' | 'windows' | 'index'>;

/** What may go into an element. */
type Content = Node | string | number | false | null | undefined | Content[];

interface Column<Row> {title: string; kind?: string; cell: (row: Row) => Content}

type Drawing = d3.Selection<SVGSVGElement, unknown, null, undefined>;
