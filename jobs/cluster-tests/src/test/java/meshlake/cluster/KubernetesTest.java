package meshlake.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.rbac.Role;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The submit of docs/cluster.md against a mock of the API server. No pod is ever started. */
class KubernetesTest {
    private static final String JAR_IN_IMAGE = "/opt/meshlake/meshlake.jar";
    private static final Pattern RESOURCE = Pattern.compile("/(?:api|apis/([^/]+))/v1/namespaces/[^/]+/([a-z]+)");
    private static final Map<String, String> VERBS =
            Map.of("GET", "get", "POST", "create", "PUT", "update", "PATCH", "patch", "DELETE", "delete");

    private final List<RecordedRequest> requests = new CopyOnWriteArrayList<>();
    private final List<Pod> pods = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @Test
    void theDriverPodRunsTheImagesJarWithinTheRole() throws Exception {
        KubernetesMockServer server =
                new KubernetesMockServer(new Context(), new MockWebServer(), new HashMap<>(), new ApiServer(), false);
        server.init(InetAddress.getLoopbackAddress(), 0);
        try {
            new SparkSubmit(
                            folder,
                            "--master",
                            "k8s://http://127.0.0.1:" + server.getPort(),
                            "--deploy-mode",
                            "cluster",
                            "--class",
                            "meshlake.cli.Main")
                    .environment("KUBERNETES_AUTH_TRYKUBECONFIG", "false")
                    .environment("KUBERNETES_AUTH_TRYSERVICEACCOUNT", "false")
                    .conf("spark.kubernetes.container.image", "meshlake")
                    .conf("spark.kubernetes.authenticate.driver.serviceAccountName", "meshlake")
                    .conf("spark.kubernetes.submission.waitAppCompletion", "false")
                    .conf("spark.kubernetes.driver.volumes.persistentVolumeClaim.work.options.claimName", "work")
                    .conf("spark.kubernetes.driver.volumes.persistentVolumeClaim.work.mount.path", "/work")
                    .start("local://" + JAR_IN_IMAGE, "run", "/work/case.toml", "--lake", "/work/star")
                    .succeed();
        } finally {
            server.destroy();
        }

        assertThat(pods).hasSize(1);
        Container driver = pods.get(0).getSpec().getContainers().get(0);
        assertThat(pods.get(0).getSpec().getServiceAccountName()).isEqualTo("meshlake");
        assertThat(driver.getImage()).isEqualTo("meshlake");
        assertThat(driver.getVolumeMounts())
                .anyMatch(mount -> mount.getMountPath().equals("/work"));
        assertThat(driver.getArgs())
                .endsWith(
                        "meshlake.cli.Main",
                        "local://" + JAR_IN_IMAGE,
                        "run",
                        "/work/case.toml",
                        "--lake",
                        "/work/star");
        assertThat(Files.readString(Release.home().resolve("deploy/Dockerfile")))
                .contains(" " + JAR_IN_IMAGE);
        List<HasMetadata> rbac = new KubernetesSerialization()
                .unmarshal(Files.readString(Release.home().resolve("deploy/rbac.yaml")));
        assertThat(requests).allSatisfy(request -> assertAllowed((Role) rbac.get(1), request));
    }

    private static void assertAllowed(Role role, RecordedRequest request) {
        Matcher resource = RESOURCE.matcher(request.getPath());
        assertThat(resource.lookingAt()).as(request.getPath()).isTrue();
        assertThat(role.getRules())
                .as(request.getMethod() + " " + request.getPath())
                .anyMatch(rule -> rule.getApiGroups().contains(resource.group(1) == null ? "" : resource.group(1))
                        && rule.getResources().contains(resource.group(2))
                        && rule.getVerbs().contains(VERBS.get(request.getMethod())));
    }

    private final class ApiServer extends KubernetesCrudDispatcher {
        @Override
        public MockResponse dispatch(RecordedRequest request) {
            requests.add(request);
            // The mock knows no server-side apply, whose answer is the object as it was sent.
            if (request.getMethod().equals("PATCH")) {
                return new MockResponse().setResponseCode(200).setBody(request.getUtf8Body());
            }
            MockResponse response = super.dispatch(request);
            if (request.getMethod().equals("POST") && request.getPath().endsWith("/pods")) {
                pods.add(new KubernetesSerialization()
                        .unmarshal(response.getBody().readUtf8(), Pod.class));
            }
            return response;
        }
    }
}
