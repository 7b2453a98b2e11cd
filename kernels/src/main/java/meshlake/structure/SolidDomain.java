package meshlake.structure;

import java.io.Serializable;
import java.util.List;

/**
 * What the structure needs to know of the mesh and of the rest of the case.
 *
 * @param patches all those of the mesh
 * @param isStill whether no patch moves, so that only this solver keeps the run going
 * @param traction the field on faces with the flow's force for each unit of area
 * @param isTractionMean whether that is the mean over a move, and not the value at its end
 * @param isTwoWay whether another solver feels the displacement, so that a step needs passes
 */
public record SolidDomain(
        List<String> patches, boolean isStill, String traction, boolean isTractionMean, boolean isTwoWay)
        implements Serializable {}
