package meshlake.format.assembly;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.mesh.Field;
import meshlake.mesh.FlatArrays;
import meshlake.mesh.ParentCells;

/**
 * What a file holds, unchecked: every reader fills one of these, and {@link MeshAssembly} makes a mesh of it. Nodes and
 * elements, of any shape, are numbered from 0 as they come.
 */
public final class RawMesh {
    /** The tag of an element that the file puts in no group. Any negative tag means the same. */
    public static final int UNLABELLED = -1;

    public final DoubleArrayList xyz = new DoubleArrayList();
    public final Simplices tetrahedra = new Simplices();
    public final Simplices triangles = new Simplices();

    /** The other cells, until {@link ParentSplit} has made tetrahedra of them. */
    final List<RawParent> parents = new ArrayList<>();

    /** From then on, each tetrahedron's code among the {@link ParentCells}. */
    public final IntArrayList parentCodes = new IntArrayList();

    /** Each element's region or patch. */
    public final IntArrayList tags = new IntArrayList();

    public final SortedMap<Integer, String> regionNames = new TreeMap<>();
    public final SortedMap<Integer, String> patchNames = new TreeMap<>();
    public final List<Field> nodeFields = new ArrayList<>();

    /** A row for each element; NaN where the file gives no value. */
    public final List<Field> elementFields = new ArrayList<>();

    private final List<ElementType> shapes = new ArrayList<>();
    private final Map<String, Integer> regionTags = new HashMap<>();
    private final Map<String, Integer> patchTags = new HashMap<>();
    private int curvedCount;

    /** The corners of the elements of one shape, and which element each is. */
    public static final class Simplices {
        public final IntArrayList corners = new IntArrayList();
        public final IntArrayList elements = new IntArrayList();

        public int count() {
            return elements.size();
        }
    }

    public int nodeCount() {
        return xyz.size() / 3;
    }

    public int elementCount() {
        return tags.size();
    }

    public int count(ElementType shape) {
        return Collections.frequency(shapes, shape);
    }

    /** The number of cells of any shape. */
    public int cellCount() {
        return (int) shapes.stream().filter(shape -> shape.dimension == 3).count();
    }

    /** The elements of one shape, ascending. */
    public int[] elementsOf(ElementType shape) {
        return FlatArrays.where(shapes.size(), element -> shapes.get(element) == shape);
    }

    /** The elements of any shape that have this dimension, ascending. */
    public int[] elementsOfDimension(int dimension) {
        return FlatArrays.where(shapes.size(), element -> shapes.get(element).dimension == dimension);
    }

    /** The corners of all cells, with repeats. */
    public IntStream cellNodes() {
        return IntStream.concat(
                Arrays.stream(tetrahedra.corners.buffer, 0, tetrahedra.corners.size()),
                parents.stream().flatMapToInt(parent -> Arrays.stream(parent.nodes())));
    }

    /** How many cells have more nodes than their corners. */
    int curvedCount() {
        return curvedCount;
    }

    public void addNode(double x, double y, double z) {
        xyz.add(x, y);
        xyz.add(z);
    }

    /** Adds an element whose nodes start with its corners. A polygon becomes several triangles. */
    public void addElement(ElementType shape, int[] nodes, int nodeCount, int tag) {
        if (shape == ElementType.TETRAHEDRON) {
            tetrahedra.corners.add(nodes, 0, 4);
            tetrahedra.elements.add(tags.size());
        } else if (shape.dimension == 3 && shape != ElementType.POLYHEDRON) {
            parents.add(new RawParent(tags.size(), Arrays.copyOf(nodes, shape.corners)));
        } else if (shape == ElementType.TRIANGLE) {
            addTriangle(nodes[0], nodes[1], nodes[2]);
        } else if (shape == ElementType.POLYGON) {
            addPolygon(nodes, nodeCount);
        }
        curvedCount += shape.dimension == 3 && nodeCount > shape.corners ? 1 : 0;
        shapes.add(shape);
        tags.add(tag);
    }

    /** The tag of a region, in a format that knows only names. */
    public int regionTag(String name) {
        return tagOf(name, regionTags, regionNames);
    }

    public int patchTag(String name) {
        return tagOf(name, patchTags, patchNames);
    }

    /** Sets some elements' rows of the field of this name and width, adding the field if it is new. */
    public void addElementField(Field rows, int[] elements) {
        RawFields.put(rows, elements, elementCount(), elementFields);
    }

    /** In formats that must give every triangle a number, zero stands for none. */
    public void unlabelUnnamedPatchZero() {
        for (int element : triangles.elements.toArray()) {
            if (tags.get(element) == 0 && !patchNames.containsKey(0)) {
                tags.set(element, UNLABELLED);
            }
        }
    }

    private static int tagOf(String name, Map<String, Integer> tags, Map<Integer, String> names) {
        return tags.computeIfAbsent(name, fresh -> {
            names.put(names.size() + 1, name);
            return names.size();
        });
    }

    private void addPolygon(int[] nodes, int count) {
        if (Arrays.stream(nodes, 0, count).allMatch(node -> node >= 0 && node < nodeCount())) {
            int[] corners = EarClipping.triangulate(xyz.buffer, nodes, count);
            for (int i = 0; i < corners.length; i += 3) {
                addTriangle(corners[i], corners[i + 1], corners[i + 2]);
            }
        } else {
            // The nodes are yet to come. Only a solver's mesh is written so, and a fan suits its convex quadrilaterals.
            for (int k = 2; k < count; k++) {
                addTriangle(nodes[0], nodes[k - 1], nodes[k]);
            }
        }
    }

    private void addTriangle(int a, int b, int c) {
        triangles.corners.add(a, b);
        triangles.corners.add(c);
        triangles.elements.add(tags.size());
    }
}
