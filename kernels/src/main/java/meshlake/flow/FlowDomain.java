package meshlake.flow;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * What the flow needs to know of the mesh and of the rest of the case.
 *
 * @param patches all of the mesh's, in the order of their columns
 * @param moving the patches that are fronts or parts of bodies, or that a solver displaces
 * @param rigid those of them that are no fronts, whose nodes move with the material
 * @param displaced those that a solver displaces
 * @param driven the fronts whose speed the flow sets
 * @param givesTraction whether anything reads the flow's loads on the faces
 * @param givesFinalTraction whether anything reads them as they are at the end of a move
 */
public record FlowDomain(
        String region,
        List<String> patches,
        Set<String> moving,
        Set<String> rigid,
        Set<String> displaced,
        List<String> driven,
        boolean givesTraction,
        boolean givesFinalTraction)
        implements Serializable {
    public FlowDomain displacing(Set<String> walls) {
        Set<String> allMoving = new TreeSet<>(moving), allRigid = new TreeSet<>(rigid);
        walls.stream().filter(allMoving::add).forEach(allRigid::add);
        return new FlowDomain(region, patches, allMoving, allRigid, walls, driven, givesTraction, givesFinalTraction);
    }
}
