package meshlake.lake;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Optional;
import meshlake.storage.Folder;

/** A manifest as a JSON file, whose last member is the checksum of all the bytes before it. */
final class ManifestJson {
    private static final String SEAL = "\"manifest_sha256\"";

    private static final ObjectMapper JSON = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPrettyPrinter(new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter(" ", "\n")))
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    private ManifestJson() {}

    static byte[] encode(Manifest manifest) throws IOException {
        String json = JSON.writerWithDefaultPrettyPrinter().writeValueAsString(manifest);
        return seal(json.substring(0, json.lastIndexOf("\n}")) + ",\n ");
    }

    static byte[] seal(String body) {
        return (body + SEAL + " : \"" + Sha256.of(body.getBytes(UTF_8)) + "\"\n}\n").getBytes(UTF_8);
    }

    static Manifest read(Folder lake, int checkpoint) throws IOException {
        String path = Manifest.path(checkpoint);
        try {
            byte[] bytes = lake.read(path);
            if (!isSealed(bytes)) {
                throw new DamagedFileException(lake, path, "is damaged: its checksum is wrong");
            }
            JsonNode tree = JSON.readTree(bytes);
            FormatMarker.requireReadable(lake, tree.path("format").asInt());
            if (tree.path("tables") instanceof ObjectNode tables) {
                // So that a later Meshlake can add a table without a new format.
                tables.retain(
                        Arrays.stream(LakeTable.values()).map(LakeTable::id).toList());
            }
            Manifest manifest = JSON.treeToValue(tree, Manifest.class);
            Optional<String> fault = ManifestRules.broken(manifest, checkpoint);
            if (fault.isPresent()) {
                throw new DamagedFileException(lake, path, "is damaged: " + fault.get());
            }
            return manifest;
        } catch (NoSuchFileException absent) {
            throw new DamagedFileException(lake, path, "is missing");
        } catch (JacksonException e) {
            String fault = e.getCause() instanceof IllegalArgumentException refused
                    ? refused.getMessage()
                    : "it is not the JSON of a manifest";
            throw new DamagedFileException(lake, path, "is damaged: " + fault);
        }
    }

    private static boolean isSealed(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        int length = text.lastIndexOf(SEAL);
        return length >= 0 && Arrays.equals(bytes, seal(text.substring(0, length)));
    }
}
