package meshlake.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Puts the page's style, scripts and data into its HTML. All that comes from the lake goes in as Base64, so no name can
 * be taken for markup. Scripts stay ES modules, which an import map serves from {@code data:} URLs.
 */
final class Page {
    private static final Pattern SLOT = Pattern.compile("<!-- (\\w+) -->");
    private static final Pattern RELATIVE_IMPORT = Pattern.compile("from ?\"\\./([\\w.-]+\\.js)\";");

    /** By the names that they are imported by. The build unpacks them from their WebJars. */
    private static final Map<String, String> LIBRARIES = Map.of(
            "three", "lib/three/three.module.min.js",
            "three/addons/controls/OrbitControls.js", "lib/three/OrbitControls.js",
            "echarts", "lib/echarts/echarts.esm.min.js");

    private static final List<String> LICENCES =
            List.of("lib/three/LICENSE", "lib/echarts/NOTICE", "lib/echarts/LICENSE", "lib/echarts/LICENSE-d3");

    private Page() {}

    static String html(Report.Overview overview, List<Frame> frames) {
        StringBuilder geometry = new StringBuilder();
        for (Frame frame : frames) {
            geometry.append(block("faces-" + frame.checkpoint(), frame.faces().gzip()));
            geometry.append(block("cells-" + frame.checkpoint(), frame.cells().gzip()));
        }
        String data = block("overview", Gzip.of(Json.of(overview).getBytes(UTF_8)))
                + block("frames", Gzip.of(Json.of(frames).getBytes(UTF_8)));
        Map<String, String> slots = Map.of(
                "style",
                "<style>\n" + resource("page.css") + "</style>",
                "licences",
                licences(),
                "data",
                data + geometry,
                "scripts",
                scripts());
        return SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String block(String id, byte[] gzip) {
        return "<script type=\"application/gzip\" id=\"" + id + "\">" + base64(gzip) + "</script>\n";
    }

    private static String scripts() {
        Map<String, String> imports = new LinkedHashMap<>();
        addModule("main.js", "main.js", imports);
        LIBRARIES.keySet().stream()
                .sorted()
                .forEach(name -> addModule(name, LIBRARIES.getOrDefault(name, ""), imports));
        return "<script type=\"importmap\">" + Json.of(Map.of("imports", imports))
                + "</script>\n<script type=\"module\">import \"main.js\";</script>";
    }

    /** A {@code data:} URL has no folder, so a module's relative imports are added too, and renamed by their paths. */
    private static void addModule(String name, String path, Map<String, String> imports) {
        if (imports.putIfAbsent(name, "") != null) {
            return;
        }
        String folder = path.substring(0, path.lastIndexOf('/') + 1);
        String source = RELATIVE_IMPORT.matcher(resource(path)).replaceAll(relative -> {
            String imported = folder + relative.group(1);
            addModule(imported, imported, imports);
            return "from \"" + imported + "\";";
        });
        imports.put(
                name, "data:text/javascript;base64," + base64((source + "\n//# sourceURL=" + path).getBytes(UTF_8)));
    }

    private static String licences() {
        String text = String.join("\n\n", LICENCES.stream().map(Page::resource).toList());
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static String resource(String path) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(path), path)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
