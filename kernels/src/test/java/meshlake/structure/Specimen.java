package meshlake.structure;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import meshlake.body.TimeTable;
import meshlake.geometry.Vec3;
import meshlake.mesh.Mesh;
import meshlake.mesh.SampleMeshes;
import meshlake.solving.OnePartition;

/** A mesh with the structural solver on it. Its region "domain" is of a material with unit modulus and density. */
final class Specimen {
    final OnePartition loop;
    final SortedMap<String, ElasticMaterial> materials = new TreeMap<>();
    final SortedMap<String, SolidCondition> conditions = new TreeMap<>();
    boolean isDynamic;
    boolean isStill = true;

    Specimen(Mesh mesh, double poisson) {
        loop = new OnePartition(mesh);
        materials.put("domain", new ElasticMaterial(1, poisson, 1));
    }

    /** From x = 0 to 1, of cubes, with the patches "root", "tip", "top" and "wall". */
    static Mesh bar(int along, int across) {
        return bar(along, across, centre -> true);
    }

    /** The cells that fail the test are of the region "other". */
    static Mesh bar(int along, int across, Predicate<Vec3> isDomain) {
        double side = (double) across / along;
        Mesh mesh = SampleMeshes.mapped(
                SampleMeshes.grid(along, across, across), p -> new Vec3(p.x(), side * p.y(), side * p.z()));
        mesh = SampleMeshes.withRegions(mesh, centre -> isDomain.test(centre) ? 1 : 2, "domain", "other");
        mesh = SampleMeshes.withPatch(mesh, "root", centre -> centre.x() < 1e-9);
        mesh = SampleMeshes.withPatch(mesh, "tip", centre -> centre.x() > 1 - 1e-9);
        return SampleMeshes.withPatch(mesh, "top", centre -> centre.z() > side - 1e-9);
    }

    Specimen fix(String patch) {
        conditions.put(patch, new SolidCondition.Fixed());
        return this;
    }

    Specimen slide(String... patches) {
        Arrays.stream(patches).forEach(patch -> conditions.put(patch, new SolidCondition.Sliding()));
        return this;
    }

    Specimen press(String patch, double pressure) {
        conditions.put(patch, new SolidCondition.Pressed(new TimeTable(new double[] {0}, new double[] {pressure})));
        return this;
    }

    Specimen solve(int workers) {
        loop.workers = workers;
        solver().solve(loop);
        return this;
    }

    StructureSolver solver() {
        return new StructureSolver(
                new StructureSettings(isDynamic, false, 1e-3, 0, materials, conditions),
                new SolidDomain(
                        List.copyOf(loop.mesh().labels().patches().values()), isStill, "traction", false, false));
    }

    double column(String name) {
        return solver().report(loop).get(name);
    }
}
