package meshlake.run;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import meshlake.cache.CacheScope;
import meshlake.casefile.Case;
import meshlake.casefile.CaseChanges;
import meshlake.casefile.CaseFile;
import meshlake.casefile.FaceChoices;
import meshlake.casefile.MeshUnit;
import meshlake.choice.PatchChoice;
import meshlake.choice.Patching;
import meshlake.format.io.ReadOptions;
import meshlake.geometry.Box;
import meshlake.grain.GrainSurface;
import meshlake.lake.StateKeys;
import meshlake.mesh.TriangleSoup;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Replicated;
import meshlake.stage.MeshScaling;
import meshlake.stage.VolumeMeshing;
import meshlake.store.MeshSource;
import meshlake.store.SparkConnection;
import meshlake.store.SurfaceSource;

/**
 * Loads the mesh that a case starts from, with the patches that the case chooses, and in metres if it has a unit.
 * Scaling comes last, since repair and choice read their tolerances from the digits of the file's coordinates.
 */
record StartingMesh(CaseFile caseFile, SparkConnection connection, ReadOptions reading, long maxCells) {
    /** A mesh, with the edge length that remeshes are to aim at: infinite for its own. */
    record Sized(DistributedMesh mesh, double edge) {}

    /** The mesh that the case names, or that of its grains. */
    Sized load() {
        Case content = caseFile.content();
        if (content.grains().isEmpty() && !SurfaceSource.isSurface(content.mesh())) {
            return sized(read(MeshSource.of(content.mesh(), reading), content.mesh()));
        }
        connection.startEarly();
        TriangleSoup surface = content.grains().isEmpty()
                ? SurfaceSource.read(content.mesh(), reading)
                : GrainSurface.of(content.grains());
        double scale = content.grains().isEmpty() ? surfaceScale() : 1;
        double area = scale * scale * surface.area();
        double edge = edgeFor(() -> area);
        VolumeMeshing meshing = meshing(content.mesh(), surface, scale, edge);
        Double tolerance = content.size().tolerance();
        return new Sized(
                tolerance == null && content.time() == null
                        ? meshing.atPickedTolerance(edge, MotorSize.of(area).tolerance(), this::notice)
                        : meshing.atSize(
                                edge, Objects.requireNonNullElse(tolerance, Double.POSITIVE_INFINITY), this::notice),
                edge);
    }

    Sized sized(DistributedMesh mesh) {
        return new Sized(mesh, edgeFor(() -> mesh.surface().area()));
    }

    private double edgeFor(DoubleSupplier patchArea) {
        Case content = caseFile.content();
        if (!content.leavesSizeOpen()) {
            return Objects.requireNonNullElse(content.size().edge(), Double.POSITIVE_INFINITY);
        }
        double edge = MotorSize.of(patchArea.getAsDouble()).edge();
        notice(String.format(
                Locale.ROOT,
                "Picked a size of %.2g%s. An edge in [size] sets another.",
                edge,
                content.hasUnit() ? " m" : ""));
        return edge;
    }

    /**
     * A surface's faces are chosen before it is filled, so that the borders between them are kept.
     *
     * @param scale the length of the surface's unit in metres; 1 in a case without a unit
     * @param size after scaling; infinite for the default
     */
    private VolumeMeshing meshing(String name, TriangleSoup surface, double scale, double size) {
        if (scale < 1
                && Double.isFinite(size)
                && size > 2 * scale * Box.around(surface.xyz()).extent().length()) {
            notice("Warning: the size is " + size + " m, which is more than the whole of " + name
                    + ". A bare number is in metres; give it a unit, as in edge = \"8 mm\".");
        }
        FaceChoices choices = caseFile.faceChoices();
        PatchChoice choice =
                choices.isEmpty() ? null : (facets, labels) -> choices.applyTo(facets, labels, scale, this::notice);
        return new VolumeMeshing(
                name,
                surface,
                OptionalDouble.empty(),
                choice,
                scale,
                connection.engine(),
                connection::partitionsFor,
                maxCells);
    }

    /** The length in metres of the unit of the surface that the case names. A CAD model's own unit overrules the case's. */
    double surfaceScale() {
        Case content = caseFile.content();
        MeshUnit unit = content.unit();
        if (unit == null) {
            return 1;
        }
        double stated = SurfaceSource.statedMetres(content.mesh()).orElse(unit.metres());
        if (stated != unit.metres()) {
            notice(content.mesh() + " states its own unit, which is used in place of the case's " + unit.symbol()
                    + ".");
        }
        return stated;
    }

    /** A volume mesh. One from a run that had a unit is in metres already. */
    DistributedMesh read(MeshSource source, String name) {
        Case content = caseFile.content();
        MeshUnit unit = content.unit();
        double scale = unit == null || isInMetres(source, name, unit) ? 1 : unit.metres();
        return CacheScope.exporting(() -> {
            DistributedMesh mesh = MeshScaling.scaled(
                    withChoices(source.distribute(connection), caseFile.faceChoices(), scale), scale);
            for (String field : Stream.of(
                            content.size().field(), content.size().metric().field())
                    .filter(Objects::nonNull)
                    .distinct()
                    .toList()) {
                mesh = scale == 1 ? mesh : MeshScaling.withScaledField(mesh, field, scale);
            }
            return mesh;
        });
    }

    /** The mesh of a run's checkpoint, for a branch. It is never scaled again. */
    DistributedMesh branch(MeshSource parent, String name, CaseChanges changes) {
        caseFile.requireSameUnit(changes, name);
        DistributedMesh mesh = parent.distribute(connection);
        return withChoices(
                mesh, caseFile.faceChoices().after(changes, mesh.template().labels()), 1);
    }

    private boolean isInMetres(MeshSource source, String name, MeshUnit unit) {
        Optional<CaseChanges> changes = source.checkpoint()
                .map(checkpoint -> checkpoint.manifest().state().get(StateKeys.CASE))
                .filter(CaseFile::hadUnit)
                .map(caseFile::changesFrom);
        if (changes.isPresent() && unit != MeshUnit.METRE) {
            caseFile.requireSameSizeField(changes.get(), name);
            notice(name + " is from a run with a unit, so it is in metres already and is not scaled again.");
        }
        return changes.isPresent();
    }

    /** The driver has all patch faces anyway, so it chooses, and each partition takes its own stretch of the tags. */
    private DistributedMesh withChoices(DistributedMesh mesh, FaceChoices choices, double scale) {
        if (choices.isEmpty()) {
            return mesh;
        }
        Patching patching = choices.applyTo(mesh.surface(), mesh.template().labels(), scale, this::notice);
        List<Integer> counts =
                mesh.parts().collect(partition -> partition.faces().count());
        int[] firstFaces = new int[counts.size()];
        for (int index = 1; index < firstFaces.length; index++) {
            firstFaces[index] = firstFaces[index - 1] + counts.get(index - 1);
        }
        Replicated<Patching> sent = mesh.replicate(patching);
        return DistributedMesh.of(
                mesh.parts().mapIndexed((index, partition) -> sent.value().applyTo(partition, firstFaces[index])));
    }

    private void notice(String text) {
        reading.notices().accept(text);
    }
}
