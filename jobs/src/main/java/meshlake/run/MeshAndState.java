package meshlake.run;

import meshlake.spark.DistributedMesh;

/** What a stage of the time loop takes and gives. */
record MeshAndState(DistributedMesh mesh, RunState state) {}
