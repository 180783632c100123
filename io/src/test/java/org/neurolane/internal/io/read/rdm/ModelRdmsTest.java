package org.neurolane.internal.io.read.rdm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.neurolane.BadInputException;
import org.neurolane.internal.engine.rsa.ModelRdm;
import us.hebi.matlab.mat.format.Mat5;

class ModelRdmsTest {
    private static final double[][] MATRIX = {{0, 1, 2.5}, {1, 0, 3}, {2.5, 3, 0}};

    @TempDir
    Path folder;

    private ModelRdm read(String text) throws IOException {
        return ModelRdms.read(
                        Files.writeString(folder.resolve("my model.csv"), text.replace("/", "\r\n")),
                        "",
                        Assertions::fail)
                .getFirst();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",a,b,c/a,0,1,2.5/b,1,0,3/c,2.5,3,0 | a b c",
                "a,b,c/0,1,2.5/1,0,3/2.5,3,0 | a b c",
                "a,0,1,2.5/b,1,0,3/c,2.5,3,0 | a b c",
                "\"a\",\"b\",\"c\"/\"a\",0,1,2.5/\"b\",1,0,3/\"c\",2.5,3,0 | a b c",
                ",a,b,c/0,0,1,2.5/1,1,0,3/2,2.5,3,0 | a b c",
                "Animacy;;;;/class;c;a;b;/a;2,5;0;1;/b;3;1;0;/c;0;2,5;3;/;;;; | a b c",
                ",11,12,13/11.0,0,1,2.5/12.0,1,0,3/13.0,2.5,3,0 | 11 12 13",
                "11,12,13/0,1,2.5/1,0,3/2.5,3,0 | 11 12 13",
                "0,1,2.5/1,0,3/2.5,3,0 | ''",
                "0.0e+00 1.0e+00 2.5e+00/1 0 3/2.5 3 0 | ''"
            })
    void readsTablesAsPeopleSaveThem(String text, String classes) throws IOException {
        ModelRdm model = read(text);
        assertThat(model.name()).isEqualTo("my-model");
        assertThat(String.join(" ", model.classes())).isEqualTo(classes);
        assertThat(model.matrix()).isDeepEqualTo(MATRIX);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                ",a,b,c/a,0,1,2/b,1,0,3 | not square: it has 2 rows and 3 columns",
                "0,1,2.5,4/1,0,3,4 | not square",
                ",a,b,c/a,0,1,2/b,1,0,3/c,2,4,0 | not symmetric: from b to c it is 3, and back it is 4",
                ",a,b,c/a,0,1,2/b,1,0,3/d,2,3,0 | names its rows",
                ",a,b,c/a,0,1,2/b,1,0,far/c,2,3,0 | 'far' in row 3, column 4",
                "a,a,c/0,1,2/1,0,3/2,3,0 | Name each class once"
            })
    void refusesWithTheCause(String text, String cause) {
        assertThatThrownBy(() -> read(text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("my model.csv", cause);
    }

    @Test
    void readsEachMatrixOfAMatlabFile() throws IOException {
        var matrix = Mat5.newMatrix(3, 3);
        var names = Mat5.newCell(1, 3);
        for (int i = 0; i < 9; i++) {
            matrix.setDouble(i / 3, i % 3, MATRIX[i / 3][i % 3]);
            names.set(i / 3, Mat5.newString("class" + i / 3));
        }
        Path file = folder.resolve("models.mat");
        Mat5.writeToFile(
                Mat5.newMatFile()
                        .addArray("shape", matrix)
                        .addArray("colour", matrix)
                        .addArray("stimuli", names),
                file.toFile());
        List<ModelRdm> models = ModelRdms.read(file, "", Assertions::fail);
        assertThat(models).extracting(ModelRdm::name).containsExactlyInAnyOrder("shape", "colour");
        assertThat(models.getFirst().classes()).containsExactly("class0", "class1", "class2");
        assertThat(models.getFirst().matrix()).isDeepEqualTo(MATRIX);
    }

    @Test
    void warnsOfAGuessedCodePage() throws IOException {
        Path file = Files.writeString(folder.resolve("m.csv"), "bébé,chat\n0,1\n1,0\n", StandardCharsets.ISO_8859_1);
        List<String> warnings = new ArrayList<>();
        assertThat(ModelRdms.read(file, "", warnings::add).getFirst().classes()).containsExactly("bébé", "chat");
        assertThat(warnings).singleElement().asString().contains("Windows-1252");
    }
}
