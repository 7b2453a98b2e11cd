package meshlake.casefile;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;

class CaseChangesTest {
    private static final String FRONT = "patch.'bore was x'.motion = 'normal'\npatch.'bore was x'.speed = ";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1 | 2 | false",
                "1 | [[0, 1], [1, 2]] | false",
                "1 | 'rate' | true",
                "'rate' | 1 | true",
                "'rate' | 'other' | true",
                "'rate' | \"rate\" | false"
            })
    void onlyASpeedFromAnotherSourceAltersTheFronts(String before, String after, boolean alters) {
        assertThat(between(FRONT + before, FRONT + after).altersFronts()).isEqualTo(alters);
    }

    @Test
    void aNameThatReadsLikeAKeyIsNotTakenForOne() {
        CaseChanges changes = between("patch.'a.into b'.speed = 1", "patch.'a.into b'.speed = 2");

        assertThat(changes.altersFronts()).isFalse();
        assertThat(changes.includes("patch", "a.into b", "speed")).isTrue();
        assertThat(between("patch.a.into = 'x'", "patch.a.into = 'y'").altersFronts())
                .isTrue();
    }

    @Test
    void aRunMayResumeWithAnotherEndOrTimeoutOrSpellingOfANumber() {
        CaseChanges changes = between(
                "time = {end = 1, step = 1}\nsolver.a.timeout = 1\nsize.edge = 2",
                "time = {end = 2, step = 10e-1}\nsize.edge = 3");

        assertThat(changes.preventingResume())
                .extracting(CaseChanges.Change::describe)
                .containsExactly("size.edge was 2 and is now 3");
    }

    private static CaseChanges between(String before, String after) {
        return CaseChanges.between(Toml.parse(CanonicalForm.of(Toml.parse(before))), Toml.parse(after));
    }
}
