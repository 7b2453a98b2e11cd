package meshlake.benchmarks.compare;

import java.nio.file.Path;
import java.util.Optional;

/** The programs that Meshlake is compared with. */
enum Peer {
    MMG("Mmg", System.getenv().getOrDefault("MMG3D", "mmg3d")),
    METIS("METIS", "mpmetis"),
    TETGEN("TetGen", "tetgen"),
    GMSH("Gmsh", "gmsh"),
    OPENFOAM("OpenFOAM", "rhoCentralFoam"),
    GMSH_TO_FOAM("OpenFOAM", "gmshToFoam"),
    SET_FIELDS("OpenFOAM", "setFields"),
    CALCULIX("CalculiX", "ccx");

    private final String title;
    private final String command;

    Peer(String title, String command) {
        this.title = title;
        this.command = command;
    }

    String title() {
        return title;
    }

    Optional<Path> program() {
        return Bench.onPath(command);
    }
}
