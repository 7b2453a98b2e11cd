// The JSON of the records in the Java package meshlake.report, which says what each member means.

type Maybe = number | null;

export interface Vec3 {
  x: number;
  y: number;
  z: number;
}

export interface Cells {
  count: number;
  volume: number;
  smallestAngle: Maybe;
  largestAngle: Maybe;
}

export interface Row {
  checkpoint: number;
  step: number;
  time: number;
  stage: string;
  trigger: string;
  remeshes: number;
  partitions: number;
  balance: Maybe;
  whole: Cells;
  regions: Cells[];
  areas: Maybe[];
  values: Maybe[];
}

export interface Motor {
  figures: Record<string, string>;
  warnings: string[];
  notes: string[];
}

export interface Overview {
  title: string;
  thinned: string[];
  regions: string[];
  patches: string[];
  fields: string[];
  cutPositions: { byAxis: number[][] } | null;
  timeline: { rows: Row[]; valueNames: string[]; stages: Record<string, { count: number; seconds: number }> };
  si: boolean;
  motor: Motor | null;
}

export interface Packed {
  points: number;
  count: number;
  box: { min: Vec3; max: Vec3 };
  quantum: number;
  displacementQuantum: number;
  ranges: { low: Maybe; high: Maybe }[];
}

export interface Worst {
  id: string;
  partition: number;
  imr: Maybe;
  smallestAngle: number;
  largestAngle: number;
  centre: Vec3;
  corners: number[];
}

export interface Frame {
  checkpoint: number;
  step: number;
  time: number;
  stage: string;
  cellCount: number;
  isDisplaced: boolean;
  faces: Packed;
  cells: Packed;
  quality: Record<string, { smallestAngles: number[]; largestAngles: number[]; worst: Worst; inMetric: boolean }>;
}

// The page's own.

/** A unit, and its size in SI. */
export interface Unit {
  name: string;
  size: number;
}

/** Unpacked triangles or tetrahedra, in the scene's coordinates. */
export interface DrawnElements {
  width: number;
  count: number;
  xyz: Float32Array;
  corners: Int32Array;
  value(column: number, element: number): number;
}

/** Red, green and blue, from 0 to 1. */
export type Colour = number[];

/** An element's colour, or null to leave it out. */
export type Paint = (element: number) => Colour | null;

/** Across an axis, at a place in the scene's coordinates. What is on the side of `sign` is taken away. */
export interface Cut {
  axis: number;
  at: number;
  sign: number;
}

/** What the reader has chosen to see. */
export interface Choice {
  frame: number;
  column: number;
  cutting: boolean;
  cut: Cut;
  wholeCells: boolean;
  edges: boolean;
  /** The factor on the displacements; null for the mesh as it is. */
  exaggeration: number | null;
  hiddenPatches: Set<number>;
  hiddenRegions: Set<number>;
  /** The region whose quality is shown, or -1 for all. */
  region: number;
  marked: Worst | null;
}
