package dev.adasim.ckd.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.adasim.error.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CodePageTest {
    @ParameterizedTest
    @EnumSource(CodePage.class)
    void everyByteComesBack(CodePage page) {
        byte[] all = new byte[256];
        for (int value = 0; value < all.length; value++) {
            all[value] = (byte) value;
        }
        String text = page.decode(all);
        assertThat(text.chars().distinct()).hasSize(256);
        assertThat(page.encode(text)).isEqualTo(all);
    }

    /** The bytes are those of IBM's code page charts. */
    @ParameterizedTest
    @CsvSource({
        "37, Aa0 [], C181F040BABB",
        "37, !^|, 5AB04F",
        "37, A?, C16F",
        "1140, ?€, 6F9F",
        "273, ÄÖÜäöüß, 4AE05AC06AD0A1",
        "500, []!, 4A5A4F",
        "1047, []^, ADBD5F",
        "1140, €, 9F",
        "37, ¤, 9F"
    })
    void charactersHaveTheirPublishedBytes(int number, String text, String hex) {
        assertThat(CodePage.of(number).encode(text)).asHexString().isEqualTo(hex);
    }

    @ParameterizedTest
    @EnumSource(CodePage.class)
    void newLineAndLineFeedStayApart(CodePage page) {
        assertThat(page.encode("\u0085\n")).asHexString().isEqualTo("1525");
    }

    @Test
    void aMissingCharacterNamesAPageThatHasIt() {
        assertThatThrownBy(() -> CodePage.IBM037.encode("5 €")).hasMessageContainingAll("U+20AC", "use code page 1140");
        assertThatThrownBy(() -> CodePage.IBM037.encode("😀")).hasMessageContainingAll("U+1F600", "format W");
        assertThatThrownBy(() -> CodePage.of(850))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("273");
    }
}
