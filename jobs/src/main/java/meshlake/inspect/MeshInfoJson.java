package meshlake.inspect;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.inspect.Primitive.Kind;
import meshlake.mesh.CellShape;
import meshlake.mesh.Labels;
import meshlake.metric.MetricConformity;
import meshlake.quality.CellMeasures;

/** {@link MeshInfo} and {@link SurfaceInfo} as JSON. JSON has no NaN or infinity, so those are null. */
public final class MeshInfoJson {
    private final JsonGenerator json;

    private interface Members {
        void writeWith(MeshInfoJson writer) throws IOException;
    }

    private MeshInfoJson(JsonGenerator json) {
        this.json = json;
    }

    public static String of(MeshInfo info) {
        return object(writer -> writer.mesh(info));
    }

    public static String of(SurfaceInfo info) {
        return object(writer -> writer.surface(info));
    }

    private static String object(Members members) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            members.writeWith(new MeshInfoJson(json));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void mesh(MeshInfo info) throws IOException {
        json.writeNumberField("nodes", info.nodes());
        cells(info.measures().whole());
        for (Map.Entry<CellShape, Long> shape : info.shapes().entrySet()) {
            json.writeNumberField(shape.getKey().plural(), shape.getValue());
        }
        if (info.metric().isPresent()) {
            metric(info.metric().get());
        }
        bounds(info.box());
        json.writeArrayFieldStart("regions");
        for (Map.Entry<Integer, CellMeasures> region : info.measures().regions().entrySet()) {
            startLabelled(info.labels().regionName(region.getKey()), region.getKey());
            cells(region.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        patches(info.patches(), info.labels());
        fields(info.fields());
    }

    /** It has the three lists of a mesh, so that one reader serves for both. */
    private void surface(SurfaceInfo info) throws IOException {
        Labels labels = info.survey().labels();
        json.writeNumberField("facets", info.facets());
        number("area", info.area());
        json.writeBooleanField("closed", info.isClosed());
        json.writeStringField("defect", info.survey().defect().orElse(null));
        number("volume", info.volume());
        bounds(info.box());
        json.writeArrayFieldStart("regions");
        for (Map.Entry<Integer, Double> body : info.survey().volumes().entrySet()) {
            startLabelled(labels.regionName(body.getKey()), body.getKey());
            number("volume", body.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        patches(info.patches(), labels);
        fields(List.of());
    }

    private void cells(CellMeasures cells) throws IOException {
        json.writeNumberField("cells", cells.cells());
        json.writeNumberField("inverted_cells", cells.invalid());
        number("volume", cells.volume());
        number("min_dihedral", cells.minDihedral());
        number("max_dihedral", cells.maxDihedral());
        number("mean_imr", cells.meanImr());
        if (cells.judged() > 0) {
            json.writeObjectFieldStart("worst_cell");
            json.writeNumberField("id", cells.worst().id());
            number("imr", cells.worst().imr());
            vector("centre", cells.worst().centre());
            json.writeEndObject();
        }
    }

    private void metric(MetricConformity fit) throws IOException {
        json.writeObjectFieldStart("metric");
        number("edges_in_band", fit.shareInBand());
        number("longest_edge", fit.longest().value());
        number("average_mean_ratio", fit.meanRatio());
        number("least_mean_ratio", fit.worst().value());
        vector("worst_centre", fit.worst().place());
        json.writeEndObject();
    }

    private void patches(List<PatchInfo> patches, Labels labels) throws IOException {
        json.writeArrayFieldStart("patches");
        for (PatchInfo patch : patches) {
            startLabelled(patch.name(), patch.tag());
            json.writeNumberField("faces", patch.faces());
            number("area", patch.area());
            vector("centre", patch.centre());
            vector("mean_normal", patch.meanNormal());
            bounds(patch.box());
            names("regions", patch.regions());
            json.writeStringField("shape", patch.shape().map(PatchShape::name).orElse(null));
            if (patch.shape().isPresent()) {
                shape(patch.shape().get(), labels);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void shape(PatchShape shape, Labels labels) throws IOException {
        json.writeStringField("side", shape.side().orElse(null));
        number("radius", shape.radius());
        number("min_radius", shape.minRadius());
        number("max_radius", shape.maxRadius());
        names("inner_regions", PatchInfo.names(shape.inner(), labels));
        names("outer_regions", PatchInfo.names(shape.outer(), labels));
        json.writeBooleanField("flat_ends", shape.flatEnds());
        json.writeNumberField("pieces", shape.pieces().size());
        if (shape.single().isPresent()) {
            Primitive primitive = shape.single().get();
            vector("origin", primitive.origin());
            if (primitive.kind() != Kind.SPHERE) {
                vector("axis", primitive.axis());
            }
            if (primitive.kind() == Kind.CONE) {
                number("half_angle", Math.toDegrees(primitive.halfAngle()));
            }
        }
    }

    private void fields(List<MeshInfo.FieldRange> fields) throws IOException {
        json.writeArrayFieldStart("fields");
        for (MeshInfo.FieldRange range : fields) {
            json.writeStartObject();
            json.writeStringField("name", range.field().name());
            json.writeStringField("location", range.location());
            json.writeNumberField("components", range.field().components());
            number("min", range.min());
            number("max", range.max());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void names(String key, List<String> names) throws IOException {
        json.writeFieldName(key);
        json.writeArray(names.toArray(String[]::new), 0, names.size());
    }

    private void startLabelled(String name, int tag) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", name);
        json.writeNumberField("tag", tag);
    }

    private void bounds(Box box) throws IOException {
        vector("min", box.min());
        vector("max", box.max());
    }

    private void vector(String name, Vec3 vector) throws IOException {
        json.writeArrayFieldStart(name);
        for (int axis = 0; axis < 3; axis++) {
            number(vector.get(axis));
        }
        json.writeEndArray();
    }

    private void number(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value);
    }

    private void number(double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumber(value);
        } else {
            json.writeNull();
        }
    }
}
