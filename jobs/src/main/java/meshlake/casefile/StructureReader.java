package meshlake.casefile;

import java.util.SortedMap;
import meshlake.body.TimeTable;
import meshlake.structure.ElasticMaterial;
import meshlake.structure.SolidCondition;
import meshlake.structure.StructureSettings;
import org.tomlj.TomlArray;

/** Reads the table of the built-in structural solver. */
final class StructureReader {
    private static final double TOLERANCE = 1e-3;

    private StructureReader() {}

    static Case.Structure read(CaseTable structure) {
        structure.allowing("march", "deform", "tolerance", "ambient_pressure", "region", "patch");
        SortedMap<String, ElasticMaterial> materials =
                structure.section("region").eachNamed(StructureReader::material);
        if (materials.isEmpty()) {
            throw structure.mistake(structure.title()
                    + " needs a table [solver.structure.region.NAME] for each solid, with young, poisson and density.");
        }
        return new Case.Structure(new StructureSettings(
                structure
                        .optional("march")
                        .map(march -> march.choice("static", "dynamic"))
                        .orElse("static")
                        .equals("dynamic"),
                structure.optional("deform").map(CaseValue::truth).orElse(false),
                structure
                        .optional("tolerance")
                        .map(value -> value.number(share -> share > 0 && share < 1, "above 0 and below 1"))
                        .orElse(TOLERANCE),
                structure
                        .optional("ambient_pressure")
                        .map(value -> value.as(Dimension.PRESSURE).notNegative())
                        .orElse(0.0),
                materials,
                structure.section("patch").eachNamed(StructureReader::condition)));
    }

    private static ElasticMaterial material(CaseTable region) {
        region.allowing("young", "poisson", "density");
        return new ElasticMaterial(
                region.required("young", "6.5e6").as(Dimension.PRESSURE).positive(),
                region.required("poisson", "0.499")
                        .number(
                                ratio -> ratio > -1 && ratio < 0.5,
                                "above -1 and below 0.5, at which the bulk modulus is infinite"),
                region.required("density", "1770").as(Dimension.DENSITY).positive());
    }

    private static SolidCondition condition(CaseTable patch) {
        patch.allowing("type", "pressure", "partner");
        if (patch.has("type") == patch.has("pressure")) {
            throw patch.mistake(patch.title()
                    + " needs either type = \"fixed\" or \"sliding\", or a pressure. A patch with no table is free.");
        }
        boolean isWet = patch.optional("pressure")
                .filter(value -> value.isName() && value.text().equals(Case.Flow.NAME))
                .isPresent();
        if (isWet) {
            return new SolidCondition.FlowLoad(
                    patch.optional("partner").map(CaseValue::text).orElse(patch.name()));
        }
        if (patch.has("partner")) {
            throw patch.required("partner", "").mistake("is the gas's patch, so it needs pressure = \"flow\".");
        }
        if (patch.has("type")) {
            return patch.required("type", "").choice("fixed", "sliding").equals("fixed")
                    ? new SolidCondition.Fixed()
                    : new SolidCondition.Sliding();
        }
        CaseValue pressure = patch.required("pressure", "");
        if (pressure.isName()) {
            pressure.choice(Case.Motor.NAME, Case.Flow.NAME);
            return new SolidCondition.ChamberPressure();
        }
        return new SolidCondition.Pressed(
                pressure.content() instanceof TomlArray
                        ? pressure.timeTables(
                                        1,
                                        "a list of [time, pressure] pairs, such as [[0, 0], [0.1, 5e6]]",
                                        entry -> entry.as(Dimension.PRESSURE).number())
                                .get(0)
                        : new TimeTable(
                                new double[] {0},
                                new double[] {pressure.as(Dimension.PRESSURE).number()}));
    }
}
