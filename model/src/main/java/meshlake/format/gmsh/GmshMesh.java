package meshlake.format.gmsh;

import static meshlake.format.io.NumberType.FLOAT64;
import static meshlake.format.io.NumberType.INT32;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import meshlake.format.assembly.IdIndex;
import meshlake.format.assembly.LeftOut;
import meshlake.format.assembly.RawMesh;
import meshlake.format.gmsh.GmshEntities.Entity;
import meshlake.format.gmsh.GmshHeader.Version;
import meshlake.format.io.TokenReader;

/** The nodes and elements of an MSH file, without those that partitioning added. */
final class GmshMesh {
    final RawMesh raw = new RawMesh();
    final GmshEntities entities = new GmshEntities();
    final IdIndex nodeIds = new IdIndex();
    final IdIndex elementIds = new IdIndex();
    final GmshGroups groups;

    private final TokenReader source;
    private final LeftOut leftOut;
    private final int[] nodes = new int[GmshTypes.MAX_NODES];

    /** The corners and the group of the last cell of a list. */
    private int[] lastCell = {};

    private int lastGroup;

    /** The partitions that elements of version 2 name. */
    private final LongHashSet partitions = new LongHashSet();

    GmshMesh(TokenReader source, LeftOut leftOut) {
        this.source = source;
        this.leftOut = leftOut;
        groups = new GmshGroups(raw, leftOut);
    }

    boolean isOnePartition() {
        return entities.holdOnePartitionOfSeveral() || partitions.size() == 1;
    }

    boolean repeats(GmshMesh other) {
        return raw.xyz.equals(other.raw.xyz)
                && raw.tags.equals(other.raw.tags)
                && Arrays.equals(
                        raw.cellNodes().toArray(), other.raw.cellNodes().toArray())
                && raw.triangles.corners.equals(other.raw.triangles.corners);
    }

    /** Version 2. A parametric node also has its entity, and its place on that if it is a curve or a surface. */
    void readNodeList(GmshHeader file, boolean parametric) throws IOException {
        int count = source.count();
        source.skipLine();
        for (int i = 0; i < count; i++) {
            nodeIds.addNode(file.id(), source);
            readPosition(file);
            if (parametric) {
                long dimension = file.tag();
                file.tag();
                file.skip(FLOAT64, dimension < 3 ? dimension : 0);
                leftOut.add("the parametric coordinates");
            }
        }
    }

    void readNodeBlocks(GmshHeader file) throws IOException {
        boolean idsFirst = file.version() == Version.V41;
        for (long blocks = readBlockCount(file); blocks > 0; blocks--) {
            long first = file.tag();
            long second = file.tag();
            long parameters = file.tag() == 0 ? 0 : idsFirst ? first : second;
            if (parameters > 0) {
                leftOut.add("the parametric coordinates");
            }
            int count = source.count(file.count());
            for (int i = 0; idsFirst && i < count; i++) {
                nodeIds.addNode(file.id(), source);
            }
            for (int i = 0; i < count; i++) {
                if (!idsFirst) {
                    nodeIds.addNode(file.id(), source);
                }
                readPosition(file);
                file.skip(FLOAT64, parameters);
            }
        }
    }

    /** Version 2, in which each element has its own tags: its group, its entity, and perhaps its partitions. */
    void readElementList(GmshHeader file) throws IOException {
        int left = source.count();
        source.skipLine();
        while (left > 0) {
            long id = file.binary() ? 0 : source.integer();
            GmshTypes.Type type = GmshTypes.of(file.tag(), source);
            int run = file.binary() ? source.count(file.tag()) : 1;
            long tagCount = file.tag();
            for (int i = 0; i < run; i++) {
                readListedElement(file, file.binary() ? file.id() : id, type, tagCount);
            }
            left -= run;
        }
    }

    void readElementBlocks(GmshHeader file) throws IOException {
        for (long blocks = readBlockCount(file); blocks > 0; blocks--) {
            long first = file.tag();
            long second = file.tag();
            GmshTypes.Type type = GmshTypes.of(file.tag(), source);
            int count = source.count(file.count());
            Optional<Entity> entity =
                    entities.find(type.shape().dimension, file.version() == Version.V41 ? second : first);
            int group = entity.isEmpty() ? GmshGroups.BORDER : firstGroup(type.shape().dimension, entity.get());
            long entityTag = entity.map(Entity::tag).orElse(0L);
            for (int i = 0; i < count; i++) {
                long id = file.id();
                readElementNodes(file, id, type);
                addElement(id, type, group, entityTag);
            }
        }
    }

    private void readListedElement(GmshHeader file, long id, GmshTypes.Type type, long tagCount) throws IOException {
        int dimension = type.shape().dimension;
        int group = tagCount > 0 ? groups.whole(dimension, source.count(Math.abs(file.tag()))) : 0;
        long entity = tagCount > 1 ? file.tag() : 0;
        long partitionCount = tagCount > 2 ? file.tag() : 0;
        long partition = tagCount > 3 ? file.tag() : 0;
        file.skip(INT32, tagCount - 4);
        if (partitionCount > 0 && partition > 0) {
            partitions.add(partition);
            leftOut.add("the partitions");
        }
        readElementNodes(file, id, type);
        // An element is repeated for each further group that it is in. Assembly settles repeated faces.
        if (dimension < 3) {
            addElement(id, type, group, entity);
        } else if (!Arrays.equals(nodes, 0, type.shape().corners, lastCell, 0, lastCell.length)) {
            lastCell = Arrays.copyOf(nodes, type.shape().corners);
            lastGroup = group;
            addElement(id, type, group, entity);
        } else if (group > 0 && group != lastGroup) {
            groups.lost(dimension, group);
        }
    }

    private int firstGroup(int dimension, Entity entity) {
        int[] all = Arrays.stream(entity.groups())
                .map(tag -> groups.whole(dimension, tag))
                .filter(group -> group > 0)
                .distinct()
                .toArray();
        Arrays.stream(all).skip(1).forEach(group -> groups.lost(dimension, group));
        return all.length > 0 ? all[0] : 0;
    }

    private void readElementNodes(GmshHeader file, long id, GmshTypes.Type type) throws IOException {
        for (int k = 0; k < type.nodes(); k++) {
            long node = file.id();
            nodes[k] = nodeIds.indexOf(node);
            if (nodes[k] == IdIndex.ABSENT) {
                throw source.error("element " + id + " names node " + node + ", which is not in $Nodes.");
            }
        }
    }

    private void addElement(long id, GmshTypes.Type type, int group, long entity) {
        if (group != GmshGroups.BORDER) {
            elementIds.add(id);
            groups.addEntity(entity);
            raw.addElement(
                    type.shape(),
                    nodes,
                    type.shape().significantNodes(type.nodes()),
                    group > 0 ? group : RawMesh.UNLABELLED);
        }
    }

    private void readPosition(GmshHeader file) throws IOException {
        raw.addNode(file.in().real(FLOAT64), file.in().real(FLOAT64), file.in().real(FLOAT64));
    }

    private static long readBlockCount(GmshHeader file) throws IOException {
        long blocks = file.count();
        file.skip(file.size(), file.version() == Version.V41 ? 3 : 1);
        return blocks;
    }
}
