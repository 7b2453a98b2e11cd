package meshlake.inspect;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import meshlake.geometry.Box;
import meshlake.geometry.Vec3;
import meshlake.quality.CellMeasures;

/** {@link MeshInfo} as JSON. JSON has no NaN or infinity, so those are null. */
public final class MeshInfoJson {
    private final MeshInfo info;
    private final JsonGenerator json;

    private MeshInfoJson(MeshInfo info, JsonGenerator json) {
        this.info = info;
        this.json = json;
    }

    public static String of(MeshInfo info) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            new MeshInfoJson(info, json).write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void write() throws IOException {
        json.writeStartObject();
        json.writeNumberField("nodes", info.nodes());
        cells(info.measures().whole());
        bounds(info.box());
        json.writeArrayFieldStart("regions");
        for (Map.Entry<Integer, CellMeasures> region : info.measures().regions().entrySet()) {
            startLabelled(info.labels().regionName(region.getKey()), region.getKey());
            cells(region.getValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("patches");
        for (Map.Entry<Integer, MeshInfo.Patch> patch : info.patches().entrySet()) {
            patch(patch.getKey(), patch.getValue());
        }
        json.writeEndArray();
        json.writeArrayFieldStart("fields");
        for (MeshInfo.FieldRange range : info.fields()) {
            field(range);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void cells(CellMeasures cells) throws IOException {
        json.writeNumberField("cells", cells.cells());
        json.writeNumberField("inverted_cells", cells.invalid());
        number("volume", cells.volume());
        number("min_dihedral", cells.minDihedral());
        number("max_dihedral", cells.maxDihedral());
        number("mean_imr", cells.meanImr());
        if (cells.cells() > 0) {
            json.writeObjectFieldStart("worst_cell");
            json.writeNumberField("id", cells.worst().id());
            number("imr", cells.worst().imr());
            vector("centre", cells.worst().centre());
            json.writeEndObject();
        }
    }

    private void patch(int tag, MeshInfo.Patch patch) throws IOException {
        startLabelled(info.labels().patchName(tag), tag);
        json.writeNumberField("faces", patch.faces());
        number("area", patch.area());
        vector("centre", patch.centre());
        vector("mean_normal", patch.meanNormal());
        bounds(patch.box());
        String[] regions = info.regionsOf(patch).toArray(String[]::new);
        json.writeFieldName("regions");
        json.writeArray(regions, 0, regions.length);
        json.writeEndObject();
    }

    private void field(MeshInfo.FieldRange range) throws IOException {
        json.writeStartObject();
        json.writeStringField("name", range.field().name());
        json.writeStringField("location", range.location());
        json.writeNumberField("components", range.field().components());
        number("min", range.min());
        number("max", range.max());
        json.writeEndObject();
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
