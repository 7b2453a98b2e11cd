package meshlake.mesh;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * What Java's serialization writes in place of a {@link Mesh}. It would convert arrays one number at a time, which for a mesh
 * that is spilled to disk costs as much as remeshing it.
 */
final class SerializedMesh implements Serializable {
    private static final long serialVersionUID = 1L;

    /** In numbers. */
    private static final int CHUNK = 2048;

    private transient Mesh mesh;

    /** Copies so many numbers, from an index on, between an array and the start of a buffer. */
    private interface Copy {
        void between(ByteBuffer buffer, int from, int count);
    }

    SerializedMesh(Mesh mesh) {
        this.mesh = mesh;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.writeObject(mesh.labels());
        write(out, mesh.nodes().ids());
        write(out, mesh.nodes().xyz());
        write(out, mesh.cells().ids());
        write(out, mesh.cells().nodes());
        write(out, mesh.cells().regions());
        write(out, mesh.faces().slots());
        write(out, mesh.faces().patches());
        write(out, mesh.faces().beyond());
        out.writeInt(mesh.fields().size());
        for (Field field : mesh.fields()) {
            out.writeObject(field.withValues(new double[0]));
            write(out, field.values());
        }
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        Labels labels = (Labels) in.readObject();
        Nodes nodes = new Nodes(longs(in), doubles(in));
        Cells cells = new Cells(longs(in), ints(in), ints(in));
        Faces faces = new Faces(ints(in), ints(in), ints(in));
        List<Field> fields = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            fields.add(((Field) in.readObject()).withValues(doubles(in)));
        }
        mesh = new Mesh(labels, nodes, cells, faces, fields);
    }

    private Object readResolve() {
        return mesh;
    }

    private static void write(ObjectOutputStream out, int[] values) throws IOException {
        write(
                out,
                values.length,
                Integer.BYTES,
                (buffer, from, count) -> buffer.asIntBuffer().put(values, from, count));
    }

    private static void write(ObjectOutputStream out, long[] values) throws IOException {
        write(
                out,
                values.length,
                Long.BYTES,
                (buffer, from, count) -> buffer.asLongBuffer().put(values, from, count));
    }

    private static void write(ObjectOutputStream out, double[] values) throws IOException {
        write(
                out,
                values.length,
                Double.BYTES,
                (buffer, from, count) -> buffer.asDoubleBuffer().put(values, from, count));
    }

    private static int[] ints(ObjectInputStream in) throws IOException {
        int[] values = new int[in.readInt()];
        read(
                in,
                values.length,
                Integer.BYTES,
                (buffer, from, count) -> buffer.asIntBuffer().get(values, from, count));
        return values;
    }

    private static long[] longs(ObjectInputStream in) throws IOException {
        long[] values = new long[in.readInt()];
        read(
                in,
                values.length,
                Long.BYTES,
                (buffer, from, count) -> buffer.asLongBuffer().get(values, from, count));
        return values;
    }

    private static double[] doubles(ObjectInputStream in) throws IOException {
        double[] values = new double[in.readInt()];
        read(
                in,
                values.length,
                Double.BYTES,
                (buffer, from, count) -> buffer.asDoubleBuffer().get(values, from, count));
        return values;
    }

    private static void write(ObjectOutputStream out, int length, int width, Copy copy) throws IOException {
        out.writeInt(length);
        byte[] bytes = new byte[width * Math.min(CHUNK, length)];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < length; from += CHUNK) {
            int count = Math.min(CHUNK, length - from);
            copy.between(buffer, from, count);
            out.write(bytes, 0, width * count);
        }
    }

    private static void read(ObjectInputStream in, int length, int width, Copy copy) throws IOException {
        byte[] bytes = new byte[width * Math.min(CHUNK, length)];
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int from = 0; from < length; from += CHUNK) {
            int count = Math.min(CHUNK, length - from);
            in.readFully(bytes, 0, width * count);
            copy.between(buffer, from, count);
        }
    }
}
