package meshlake.mesh;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerializedMeshTest {
    @Test
    void meshesOfManyChunksAndOfNoneComeBackTheSame() throws Exception {
        Mesh cube = SampleMeshes.shaken(SampleMeshes.cube(9), 0.01, 1);
        Mesh mesh = cube.withField(new Field(
                        "place", Field.Location.NODE, 3, false, cube.nodes().xyz()))
                .withField(new Field(
                        "tag",
                        Field.Location.CELL,
                        1,
                        true,
                        FlatArrays.constant(cube.cells().count(), 4)));
        List<Mesh> meshes = List.of(mesh, Meshes.emptied(mesh));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(meshes);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(in.readObject()).usingRecursiveComparison().isEqualTo(meshes);
        }
    }
}
