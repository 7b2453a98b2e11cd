package meshlake.solver;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import meshlake.mesh.Field;
import meshlake.spark.Parts;

/** Gives shared nodes and ghosts their owners' values, for several fields at once. The results are lazy. */
record FieldExchange(Parts<Halo> halos) {
    private interface Packer extends Serializable {
        Map<Integer, double[]> pack(Halo halo, Field field);
    }

    private interface Unpacker extends Serializable {
        double[] unpack(Halo halo, Field field, SortedMap<Integer, double[]> messages);
    }

    /** Fields of cells and faces pass unchanged. */
    Parts<List<Field>> fromOwners(Parts<List<Field>> given) {
        return exchange(
                given,
                (halo, field) -> field.location() == Field.Location.NODE
                        ? halo.partition().sharing().links().pack(field.values(), field.components())
                        : Map.of(),
                (halo, field, messages) -> field.location() == Field.Location.NODE
                        ? halo.partition().sharing().fromOwner(field.values(), field.components(), messages)
                        : field.values());
    }

    Parts<List<Field>> toGhosts(Parts<List<Field>> own) {
        return exchange(
                own,
                (halo, field) -> halo.of(field.location()).exports().pack(field.values(), field.components()),
                (halo, field, messages) ->
                        halo.of(field.location()).imports().unpack(field.values(), field.components(), messages));
    }

    /** A message has the values of each field under its place in the list. */
    private Parts<List<Field>> exchange(Parts<List<Field>> fields, Packer packer, Unpacker unpacker) {
        return halos.pairedWith(fields)
                .exchange(
                        both -> {
                            Map<Integer, TreeMap<Integer, double[]>> messages = new TreeMap<>();
                            IntStream.range(0, both._2().size())
                                    .forEach(place -> packer.pack(
                                                    both._1(), both._2().get(place))
                                            .forEach((to, values) -> messages.computeIfAbsent(
                                                            to, first -> new TreeMap<>())
                                                    .put(place, values)));
                            return messages;
                        },
                        (both, messages) -> IntStream.range(0, both._2().size())
                                .mapToObj(place -> both._2()
                                        .get(place)
                                        .withValues(unpacker.unpack(
                                                both._1(), both._2().get(place), ofField(place, messages))))
                                .toList());
    }

    private static SortedMap<Integer, double[]> ofField(
            int place, SortedMap<Integer, TreeMap<Integer, double[]>> messages) {
        SortedMap<Integer, double[]> bySender = new TreeMap<>();
        messages.forEach((sender, message) -> bySender.computeIfAbsent(sender, same -> message.get(place)));
        return bySender;
    }
}
