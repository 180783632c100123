package org.neurolane.internal.io.present.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.neurolane.internal.engine.result.Contents;
import org.neurolane.internal.engine.result.MemoryArrays;
import org.neurolane.internal.engine.result.Result;
import org.neurolane.internal.engine.settings.Section;
import org.neurolane.internal.engine.settings.Setting;
import org.neurolane.internal.engine.settings.Settings;
import org.neurolane.internal.engine.settings.ValueType;
import org.neurolane.internal.io.store.result.Json;

class MethodsTest {
    private static Prose methods(String json) throws IOException {
        return Methods.of(Result.of(
                new Contents(Json.read(json.replace('\'', '"')).put("program", "1.0.0"), new MemoryArrays())));
    }

    @Test
    void tellsTheStepsInOrderWithTheirPapers() throws IOException {
        Prose prose = methods("""
                {'analysis': 'decode', 'axes': ['time', 'test-time'], 'metrics': ['auc', 'accuracy'], 'permutations': 1000,
                 'input': {'filter': [0.1, 30], 'epoch': [-0.1, 0.8]},
                 'settings': {'model': 'svm', 'kernel': 'rbf', 'cost': [0.1, 10], 'scale': 'train', 'pca': 0.95,
                              'folds': 5, 'repeats': 3, 'generalize': true, 'seed': 7, 'permutations': 1000}}""");
        assertThat(prose.text())
                .containsSubsequence(
                        "band-pass filtered from 0.1 to 30 Hz",
                        "from −0.1 to 0.8 s",
                        "z-scored",
                        "95% of the variance",
                        "support vector machine (rbf kernel; C = 0.1, 10; Cortes and Vapnik 1995)",
                        "5 folds, and was repeated 3 times",
                        "AUC and accuracy",
                        "King and Dehaene 2014",
                        "seed 7",
                        "1000 permutations")
                .doesNotContain("Further settings", "{", "[", "  ");
        assertThat(prose.references())
                .map(entry -> entry.split(" ", -1)[0])
                .containsExactly("Cortes", "King", "Maris", "Nichols");
    }

    @Test
    void tellsHowAnRdmWasMadeAndCompared() throws IOException {
        assertThat(methods("""
                {'analysis': 'rsa', 'metrics': ['animacy', 'size'], 'models': ['animacy', 'size'], 'settings': {'distance': 'confusion', 'model': 'lda',
                 'normalise': 'sum', 'symmetrise': 'geometric', 'convert': 'power', 'power': 2, 'rank': 'none',
                 'model-rdm': ['animacy', 'size'], 'compare': 'kendall'}}""").text())
                .containsSubsequence(
                        "confusion matrix", "by its sum", "geometric mean", "k = 2", "animacy and size by Kendall")
                .doesNotContain("Further", "ranks");
    }

    @Test
    void aSettingWithoutASentenceIsListed() {
        var section = new Section("flight");
        Setting<Integer> wings = section.declare("wings", ValueType.INTEGER, "");
        Setting<Boolean> hover = section.toggle("hover", "");
        section.toggle("dive", "");
        var prose = new Prose(Settings.of(section.settings()).with(wings, 2).with(hover, true));
        prose.finish();
        assertThat(prose.text()).isEqualTo("Further settings: --wings 2; --hover.");
    }

    @Test
    void usersWordsAreNotTemplates() throws IOException {
        assertThat(methods("{'analysis': 'decode', 'settings': {'class-weight': '{seed}=$1 [King2014]'}}")
                        .text())
                .contains("weighted as {seed}=$1 [King2014].");
    }

    @Test
    void aGroupTellsItsSubjectsAnalysisAndCitesItsTest() throws IOException {
        Prose prose = methods("""
                {'analysis': 'group', 'measure': 'score', 'source': 'decode', 'source_settings': {'model': 'lda', 'folds': 'loo'},
                 'settings': {'test': 'yuen', 'correction': 'bky'},
                 'method': 'Trimmed (Yuen, 1974), in two stages (Benjamini et al., 2006).'}""");
        assertThat(prose.text())
                .containsSubsequence("linear discriminant", "one trial at a time", "Trimmed")
                .doesNotContain("Further");
        assertThat(prose.references())
                .map(entry -> entry.replaceAll("(\\w+) .*?\\((\\d+).*", "$1 $2"))
                .containsExactly("Benjamini 2006", "Ledoit 2004", "Yuen 1974");
    }
}
