package meshlake.sql;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import meshlake.geometry.Vec3;
import meshlake.mesh.Cells;
import meshlake.mesh.Faces;
import meshlake.mesh.Field;
import meshlake.mesh.Field.Location;
import meshlake.mesh.Mesh;
import meshlake.spark.DistributedMesh;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A distributed mesh as DataFrames. The executors make the rows from their cached partitions. */
public final class DataFrameExport {
    private DataFrameExport() {}

    private interface FixedColumns extends Serializable {
        List<Object> of(Mesh partition, int partitionNumber, int row);
    }

    public static Dataset<Row> nodes(SparkSession spark, DistributedMesh mesh) {
        return frame(spark, mesh, Location.NODE, "id long, x double, y double, z double", (partition, number, node) -> {
            Vec3 point = partition.nodes().point(node);
            return List.of(partition.nodes().ids()[node], point.x(), point.y(), point.z());
        });
    }

    public static Dataset<Row> cells(SparkSession spark, DistributedMesh mesh) {
        return frame(
                spark,
                mesh,
                Location.CELL,
                "id long, n0 long, n1 long, n2 long, n3 long, region string, part int",
                (partition, number, cell) -> {
                    long[] ids = partition.nodes().ids();
                    Cells cells = partition.cells();
                    return List.of(
                            cells.ids()[cell],
                            ids[cells.node(cell, 0)],
                            ids[cells.node(cell, 1)],
                            ids[cells.node(cell, 2)],
                            ids[cells.node(cell, 3)],
                            partition.labels().regionName(cells.regions()[cell]),
                            number);
                });
    }

    public static Dataset<Row> faces(SparkSession spark, DistributedMesh mesh) {
        return frame(
                spark,
                mesh,
                Location.FACE,
                "cell long, side int, n0 long, n1 long, n2 long, patch string",
                (partition, number, face) -> {
                    long[] ids = partition.nodes().ids();
                    Faces faces = partition.faces();
                    return List.of(
                            partition.cells().ids()[faces.host(face)],
                            faces.side(face),
                            ids[partition.faceNode(face, 0)],
                            ids[partition.faceNode(face, 1)],
                            ids[partition.faceNode(face, 2)],
                            partition.labels().patchName(faces.patches()[face]));
                });
    }

    private static Dataset<Row> frame(
            SparkSession spark, DistributedMesh mesh, Location location, String fixedSchema, FixedColumns fixed) {
        JavaRDD<Row> rows = mesh.parts().pairedWith(mesh.sharing()).flatten(both -> {
            Mesh partition = both._1();
            List<Field> fields = fieldsOf(partition, location);
            IntStream owned = location == Location.NODE
                    ? Arrays.stream(both._2().ownedNodes())
                    : IntStream.range(0, partition.count(location));
            return owned.mapToObj(row -> RowFactory.create(Stream.concat(
                                    fixed.of(partition, both._2().partition(), row).stream(),
                                    fields.stream().map(field -> value(field, row)))
                            .toArray()))
                    .iterator();
        });
        return spark.createDataFrame(
                rows, withFields(StructType.fromDDL(fixedSchema), fieldsOf(mesh.template(), location)));
    }

    /** A field whose name is taken, in any letter case, gets underscores, as in a lake. */
    private static StructType withFields(StructType fixed, List<Field> fields) {
        StructType schema = fixed;
        for (Field field : fields) {
            String name = field.name();
            while (Arrays.stream(schema.fieldNames()).anyMatch(name::equalsIgnoreCase)) {
                name += "_";
            }
            DataType number = field.integer() ? DataTypes.LongType : DataTypes.DoubleType;
            schema = schema.add(name, field.components() == 1 ? number : DataTypes.createArrayType(number));
        }
        return schema;
    }

    private static List<Field> fieldsOf(Mesh partition, Location location) {
        return partition.fields().stream()
                .filter(field -> field.location() == location && !field.isInternal())
                .toList();
    }

    private static Object value(Field field, int row) {
        Object[] components = Arrays.stream(field.values(), field.components() * row, field.components() * (row + 1))
                .mapToObj(value -> field.integer() ? (Object) (long) value : (Object) value)
                .toArray();
        return components.length == 1 ? components[0] : components;
    }
}
