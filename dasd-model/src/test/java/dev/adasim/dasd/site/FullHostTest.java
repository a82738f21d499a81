package dev.adasim.dasd.site;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.adasim.device.DiskModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A real process whose files may not grow past a megabyte or two, so that a write in the background fails. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs ulimit")
class FullHostTest {
    private static final String NAME = "TEST.LARGE";

    static final class Loader {
        public static void main(String[] arguments) {
            int blocks = Integer.parseInt(arguments[1]);
            try (Site site = Site.open(Path.of(arguments[0]))) {
                DataSet dataSet = site.dataSet(NAME).orElseThrow();
                dataSet.write(0, Blocks.block(1));
                site.sync();
                site.bypassingJournal(() -> {
                    for (int number = 1; number < blocks; number++) {
                        dataSet.write(number, Blocks.block(number + 1));
                        Blocks.seedAt(dataSet, (number + 1) / 2);
                    }
                });
            }
        }
    }

    /** The failure is found by the checkpoint, with one batch or two, or by a later batch. */
    @ParameterizedTest
    @ValueSource(ints = {2000, 5000, 12_000})
    void theWriterIsToldAndEverySyncedWriteIsKept(int blocks, @TempDir Path folder) throws Exception {
        try (Site site = Site.openOrCreate(folder)) {
            site.initVolume("A", DiskModel.named("3390-3"));
            site.allocate(NAME, List.of("A"), 50).format(Blocks.SIZE);
        }

        Process loader = new ProcessBuilder(
                        "sh",
                        "-c",
                        "ulimit -f 2048 && exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Loader.class.getName(),
                        folder.toString(),
                        Integer.toString(blocks))
                .redirectErrorStream(true)
                .start();

        assertThat(new String(loader.getInputStream().readAllBytes(), UTF_8))
                .contains("could not be written", "make room on the host");
        assertThat(loader.waitFor()).isNotZero();
        try (Site site = Site.open(folder)) {
            assertThat(Blocks.seeds(site.dataSet(NAME).orElseThrow())).isEqualTo(Map.of(0L, 1L));
            assertThat(SiteCheck.of(site).problems()).isEmpty();
        }
    }
}
