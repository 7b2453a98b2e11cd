package meshlake.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The TCP sockets on which a child process listens, as Linux lists them. */
final class Listeners {
    private static final String LISTENING = "0A";

    private Listeners() {}

    /** The address of each. */
    static List<String> of(Process process) throws IOException {
        Path about = Path.of("/proc", Long.toString(process.pid()));
        Set<String> open = openFiles(about);
        List<String> addresses = new ArrayList<>();
        for (Path table : List.of(about.resolve("net/tcp"), about.resolve("net/tcp6"))) {
            for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = row.trim().split("\\s+");
                if (columns[3].equals(LISTENING) && open.contains("socket:[" + columns[9] + "]")) {
                    addresses.add(address(columns[1].split(":")[0]));
                }
            }
        }
        return addresses;
    }

    private static Set<String> openFiles(Path about) throws IOException {
        Set<String> open = new HashSet<>();
        try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(about.resolve("fd"))) {
            for (Path descriptor : descriptors) {
                try {
                    open.add(Files.readSymbolicLink(descriptor).toString());
                } catch (NoSuchFileException closedMeanwhile) {
                    // Then it was no server's.
                }
            }
        }
        return open;
    }

    /** Linux prints an address as 32-bit words in the machine's byte order. */
    private static String address(String hex) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(hex.length() / 2).order(ByteOrder.nativeOrder());
        for (int at = 0; at < hex.length(); at += 8) {
            bytes.putInt(Integer.parseUnsignedInt(hex, at, at + 8, 16));
        }
        return InetAddress.getByAddress(bytes.array()).getHostAddress();
    }
}
