package meshlake.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import meshlake.api.InputException;
import meshlake.cache.CacheScope;
import meshlake.mesh.FrozenCells;
import meshlake.motion.FrozenContacts;
import meshlake.motion.FrozenContacts.Contact;
import meshlake.motion.FrozenContacts.Kind;
import meshlake.motion.RigidBody;
import meshlake.spark.DistributedMesh;
import meshlake.spark.Parts;
import meshlake.stage.Freezing;

/** Freezes the regions that a case names, and lets each block of frozen cells ride with the body that it lies on. */
record FrozenBlocks(ResolvedCase plan) {
    private static final String CELLS = "frozen cells (prisms, pyramids, hexahedra, or a region in `freeze`)";

    /** A block that the case would have to deform or cut is refused. */
    DistributedMesh marked(DistributedMesh given) {
        Set<Integer> regions = plan.source().remesh().frozenRegions().stream()
                .map(name -> plan.labels().regionTag(name).orElseThrow())
                .collect(Collectors.toSet());
        return CacheScope.exporting(() -> {
            DistributedMesh mesh = Freezing.of(given, regions);
            if (!FrozenCells.areIn(mesh.template()) || plan.source().isStill()) {
                return mesh;
            }
            Parts<double[]> blocks = Freezing.blocks(mesh);
            Map<Long, Integer> carriers =
                    carriers(mesh.parts().zip(blocks, FrozenContacts::of).collect(found -> found).stream()
                            .flatMap(List::stream)
                            .toList());
            return mesh.withSameTopology(mesh.parts().zip(blocks, (partition, labels) -> {
                FrozenCells frozen = new FrozenCells(partition);
                return FrozenCells.marked(
                        partition,
                        cell -> frozen.has(cell)
                                ? carriers.getOrDefault(
                                        (long) labels[partition.cells().node(cell, 0)], FrozenCells.NO_BODY)
                                : FrozenCells.NOT_FROZEN);
            }));
        });
    }

    private Map<Long, Integer> carriers(List<Contact> contacts) {
        contacts.forEach(this::requireNoFront);
        Map<Long, Integer> carriers = new HashMap<>();
        plan.bodies().forEach((name, body) -> {
            Set<Long> riding = contacts.stream()
                    .filter(contact -> (contact.kind() == Kind.REGION ? body.enclosedRegions() : body.patches())
                            .contains(contact.tag()))
                    .map(Contact::block)
                    .collect(Collectors.toSet());
            contacts.stream()
                    .filter(contact -> riding.contains(contact.block()))
                    .forEach(contact -> requireFree(name, body, contact));
            riding.forEach(block -> carriers.put(block, body.firstPatch()));
        });
        return carriers;
    }

    private void requireNoFront(Contact contact) {
        boolean ofRegion = contact.kind() == Kind.REGION;
        if (ofRegion
                ? plan.fronts().consumedRegions().contains(contact.tag())
                : plan.fronts().moves(contact.tag())) {
            throw new InputException(
                    "Some " + CELLS + " touch "
                            + (ofRegion
                                    ? "the region \"" + plan.labels().regionName(contact.tag())
                                            + "\", which a front consumes,"
                                    : "the front \"" + plan.labels().patchName(contact.tag()) + "\"")
                            + " at " + contact.place()
                            + ".\nA front must be free to change the cells in its way, so give it tetrahedra that are not frozen.");
        }
    }

    /** A patch inside the mesh, such as that between the layers and the rest, goes with the cells. */
    private void requireFree(String name, RigidBody body, Contact contact) {
        boolean held = contact.kind() == Kind.PATCH
                ? !body.slidesOn().contains(contact.tag())
                : contact.kind() == Kind.INNER_FACE && plan.rigidPatches().contains(contact.tag());
        if (held && !body.patches().contains(contact.tag())) {
            String patch = plan.labels().patchName(contact.tag());
            throw new InputException("The " + CELLS + " on the body \"" + name
                    + "\" must move with it, but they reach the patch \"" + patch + "\" at " + contact.place()
                    + ".\nMesh tetrahedra between them. If they are to slide along that patch, add it to slides_on.");
        }
    }
}
