package dev.adasim.tests.decks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.adasim.ckd.text.CodePage;
import dev.adasim.ckd.vtoc.Dcb;
import dev.adasim.ckd.vtoc.RecordFormat;
import dev.adasim.ckd.vtoc.Space;
import dev.adasim.dasd.site.DataSet;
import dev.adasim.dasd.site.SequentialWriter;
import dev.adasim.dasd.site.Site;
import dev.adasim.dasd.site.Volume;
import dev.adasim.device.DiskModel;
import dev.adasim.engine.database.Database;
import dev.adasim.engine.job.StepResult;
import dev.adasim.engine.utility.check.ConsistencyCheck;
import dev.adasim.error.BadInputException;
import dev.adasim.tests.Decks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the statements of a job do to a site. */
class JclTest {
    private static final String FAILS = "//DDCARD DD *\nADARUN PROG=ADAREP\n//DDKARTE DD *\nADAREP NOSUCHTHING\n";
    private static final String FAILS_SOFTLY = FAILS.replace("NOSUCHTHING", "NOUSERABEND,NOSUCHTHING");

    private final Site site = Site.inMemory();
    private final Decks decks = Decks.on(site);

    private DataSet dataSet(String name) {
        return site.dataSet(name).orElseThrow();
    }

    private List<String> names() {
        return site.dataSets().stream().map(DataSet::name).toList();
    }

    private List<String> stepsRun(String job) {
        return decks.result(job).steps().stream()
                .filter(StepResult::ran)
                .map(StepResult::name)
                .toList();
    }

    @Test
    void spaceTakesRealExtentsOnVolumesMadeAtFirstMention() {
        decks.run("""
                //ALLOC    JOB 1,'A. N. OTHER',USER=DBA1,NOTIFY=&SYSUID
                //         SET Q=TEST,V=VOL001
                //         SET P=&Q..DB
                //S        EXEC PGM=IEFBR14,REGION=0M
                //A        DD DSN=&P..A,DISP=(,CATLG),  <=== FIRST
                //* a comment between the lines of a statement
                //            UNIT=3380,VOL=SER=&V,SPACE=(CYL,(20,20))
                //B        DD DSNAME=&SYSUID..B,DISP=(NEW,KEEP),UNIT=DISK,VOL=REF=*.A,
                //            SPACE=(TRK,7,,CONTIG)
                //C        DD DSN=BIG,DISP=(,CATLG),UNIT=3390,VOL=SER=VOL002,SPACE=(CYL,5000),DSNTYPE=LARGE
                //D        DD DSN=BLOCKS,DISP=(,CATLG),UNIT=3390,VOL=SER=VOL002,SPACE=(4096,25)
                //E        DD DSN=GONE,UNIT=3390-9,VOL=SER=VOL003,SPACE=(CYL,1)
                //
                """);

        assertThat(site.volumes())
                .extracting(Volume::toString)
                .containsExactly("VOL001 (3380-K)", "VOL002 (3390-9)", "VOL003 (3390-9)");
        assertThat(names()).containsExactly("BIG", "BLOCKS", "DBA1.B", "TEST.DB.A");
        assertThat(dataSet("TEST.DB.A").tracks()).isEqualTo(300);
        assertThat(dataSet("DBA1.B").volsers()).containsExactly("VOL001");
        assertThat(dataSet("DBA1.B").tracks()).isEqualTo(7);
        // A 3390 track holds twelve blocks of 4096 bytes.
        assertThat(dataSet("BLOCKS").tracks()).isEqualTo(3);
        assertThat(site.volume("VOL001").freeCylinders()).isEqualTo(2655 - 1 - 20 - 1);
    }

    @Test
    void aStepThatCannotHaveAllItsDataSetsGetsNone() {
        String listing = decks.endsWith(20, """
                //S EXEC PGM=IEFBR14
                //A DD DSN=A,DISP=(,CATLG),UNIT=3390,VOL=SER=V1,SPACE=(CYL,3000)
                //B DD DSN=B,DISP=(,CATLG),UNIT=3390,VOL=SER=V1,SPACE=(CYL,3000)
                """);

        assertThat(listing)
                .contains("deck line 3", "B needs 3000 cylinders", "338 cylinders free")
                .doesNotContain("allocated");
        assertThat(names()).isEmpty();
    }

    @Test
    void dispositionsFollowHowTheStepEnded() {
        String make = "//S EXEC PGM=IEFBR14\n//A DD DSN=A,DISP=(NEW,CATLG),SPACE=(TRK,1)\n";
        decks.run(make);
        assertThat(decks.endsWith(20, make)).contains("A already exists");
        assertThat(decks.endsWith(20, "//S EXEC PGM=IEFBR14\n//A DD DSN=B,DISP=SHR"))
                .contains("no data set B");

        decks.endsWith(20, "//S EXEC PGM=ADARUN\n" + FAILS + """
                //B DD DSN=B,DISP=(NEW,CATLG,DELETE),SPACE=(TRK,1)
                //C DD DSN=C,DISP=(NEW,DELETE,CATLG),SPACE=(TRK,1)
                //A DD DSN=A,DISP=(OLD,DELETE,KEEP)
                """);
        assertThat(names()).containsExactly("A", "C");

        decks.run("""
                //S EXEC PGM=IEFBR14
                //A DD DSN=A,DISP=(MOD,DELETE)
                //N DD DSN=NEVER.THERE,DISP=(MOD,DELETE)
                //P DD DSN=PASSED,DISP=(,PASS),SPACE=(TRK,1)
                //Q DD DSN=TAKEN,DISP=(,PASS),SPACE=(TRK,1)
                //T DD DSN=&&TEMP,DISP=(,PASS),SPACE=(TRK,1)
                //U EXEC PGM=IEFBR14
                //Q DD DSN=*.S.Q,DISP=(OLD,CATLG)
                //T DD DSN=&&TEMP,DISP=OLD
                """);
        assertThat(names()).containsExactly("C", "TAKEN");
    }

    @Test
    void anAbendSkipsAllButEvenAndOnly() {
        String later = """
                //PLAIN EXEC PGM=IEFBR14
                //EVEN  EXEC PGM=IEFBR14,COND=EVEN
                //ONLY  EXEC PGM=IEFBR14,COND=((4,EQ),ONLY)
                // IF ABEND THEN
                //CLEAN EXEC PGM=IEFBR14
                // ENDIF
                """;

        assertThat(stepsRun("//BAD EXEC PGM=ADARUN\n" + FAILS + later)).containsExactly("BAD", "EVEN", "ONLY", "CLEAN");
        assertThat(stepsRun("//BAD EXEC PGM=ADARUN\n" + FAILS_SOFTLY + later)).containsExactly("BAD", "PLAIN", "EVEN");
    }

    @Test
    void aTrueCondLeavesItsStepOut() {
        String job = "//OK EXEC PGM=IEFBR14\n//BAD EXEC PGM=ADARUN\n" + FAILS_SOFTLY + """
                //A EXEC PGM=IEFBR14,COND=(4,LT)
                //B EXEC PGM=IEFBR14,COND=(4,LT,OK)
                //C EXEC PGM=IEFBR14,COND=((21,LE),(20,EQ,BAD))
                //D EXEC PGM=IEFBR14,COND=(0,EQ,A)
                //T IF (RC > 4 & NOT A.RUN)
                //     AND OK.RC = 0 THEN  a remark
                //E EXEC PGM=IEFBR14
                //  IF BAD.RC LT 20 OR BAD.ABEND=TRUE THEN
                //F EXEC PGM=IEFBR14
                //  ELSE
                //G EXEC PGM=IEFBR14
                //  ENDIF
                //  ELSE
                //H EXEC PGM=IEFBR14
                //  ENDIF
                """;

        assertThat(stepsRun(job)).containsExactly("OK", "BAD", "B", "D", "E", "G");
        assertThat(stepsRun("//J JOB COND=(8,LE)\n" + job)).containsExactly("OK", "BAD");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            //T EXEC PGM=IEBGENER                  | IEBGENER
            //T EXEC ADALOAD,FILE=1                | procedure
            //T EXEC PGM=ADARUN,PARM='X'           | PARM
            //P PROC                               | PROC
            // INCLUDE MEMBER=DB                   | INCLUDE
            //J JOB RESTART=T                      | one JOB
            //A DD DSN=A.B(+1),DISP=(,CATLG)       | generation data groups
            //A DD DSN=LIB(CARDS),DISP=SHR         | members
            //A DD DSN=A,DSNTYPE=LIBRARY           | LIBRARY
            //A DD DSN=A,DATACLAS=BIG              | DATACLAS
            //A DD DSN=A,SPACE=(CYL,(1,1,5))       | directory blocks
            //A DD DSN=A,SPACE=(CYL,1,,MXIG)       | MXIG
            //A DD DSN=A,SPACE=(80,10),AVGREC=K    | AVGREC
            //A DD DSN=A,DCB=(KEYLEN=8)            | KEYLEN
            //A DD DSN=A,DSIP=SHR                  | DSIP
            //A DD DSN=A,DSN=B                     | twice
            //A DD DSN=A, DISP=SHR                 | would be a remark
            //A DD DSN=A,                          | no continuation
            //A DD DSN=&NOBODY..A                  | &NOBODY
            //A DD DSN=*.NONE.A                    | no earlier DD
            //A DD SYSOUT=(A,INTRDR)               | INTRDR
            //A DD DSN='../../etc/passwd'          | not a data set name
            //A DD DSN=A,VOL=SER='../A'            | not a volume serial
            //T EXEC PGM=IEFBR14,COND=(4,LT,NONE)  | no earlier step
            // IF ABENDCC=U0035 THEN               | ABENDCC
            // IF RC=0 THEN                        | no ENDIF
            ADAREP FILE=1                          | no JCL
            """)
    void whatIsNotSupportedIsRefusedByNameBeforeAnyStepRuns(String statement, String named) {
        String job = "//S EXEC PGM=IEFBR14\n//N DD DSN=NEW,DISP=(,CATLG),SPACE=(TRK,1)\n" + statement;

        assertThatThrownBy(() -> decks.result(job))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("deck line 3", named);
        assertThat(site.volumes()).isEmpty();
    }

    private static String compress(String dds) {
        return "//C EXEC PGM=ADARUN\n//DDCARD DD *\nADARUN PROG=ADACMP\n//DDKARTE DD *\nADACMP COMPRESS FNDEF='01,AA,80,A'\n"
                + dds;
    }

    private static String lines(int count) {
        return ("X".repeat(80) + "\n").repeat(count);
    }

    @Test
    void anOutputTakesSecondaryExtentsAndReleasesWhatItLeaves() {
        String input = "//DDEBAND DD *\n" + lines(2000);
        decks.run(compress(input + "//DDAUSBA DD DSN=GROWN,DISP=(,CATLG),SPACE=(TRK,(1,1))"));
        decks.run(compress(input
                + "//DDAUSBA DD DSN=CUT,DISP=(,CATLG),SPACE=(TRK,100,RLSE),DCB=(RECFM=VB,LRECL=1000,BLKSIZE=6000)"));
        String full = decks.endsWith(20, compress(input + "//DDAUSBA DD DSN=FULL,DISP=(,CATLG,DELETE),SPACE=(TRK,1)"));

        // About 190,000 bytes, and a track holds 56,000.
        assertThat(dataSet("GROWN").extentCount()).isEqualTo(4);
        assertThat(dataSet("CUT").tracks()).isBetween(4L, 5L);
        assertThat(dataSet("CUT").dcb()).hasToString("RECFM=VB,LRECL=1000,BLKSIZE=6000");
        assertThat(full).contains("D37");
        assertThat(names()).containsExactly("CUT", "GROWN");
    }

    @Test
    void aConcatenationIsReadInOrderUpToADummy(@TempDir Path folder) throws IOException {
        Path text = Files.writeString(folder.resolve("a rather long name, it's " + "x".repeat(60)), lines(3));
        String statement = "//        DD FILEDATA=TEXT,PATH='" + text.toString().replace("'", "''") + "'";
        String continued = statement.substring(0, 71) + "\n//             " + statement.substring(71);

        String listing = decks.run(compress("//DDAUSBA DD DUMMY\n//DDEBAND DD DATA,DLM=$$\n//NOT JCL\n/*\n$$\n"
                + continued + "\n// DD DUMMY\n// DD *\nLOST"));

        assertThat(listing).containsPattern("Records compressed +5\n");
    }

    @Test
    void aContinuedStringKeepsItsBlanksOnBothSidesOfTheBreak() {
        String name = "/no such/folder  or file";
        for (String lineEnd : List.of("", "X")) {
            for (int cut = 1; cut < name.length(); cut++) {
                String head = "DD PATH='" + name.substring(0, cut);
                String card = "//DDEBAND" + " ".repeat(71 - "//DDEBAND".length() - head.length()) + head;
                String first = card.endsWith(" ") ? (card + lineEnd).stripTrailing() : card;

                String listing = decks.endsWith(
                        20, compress("//DDAUSBA DD DUMMY\n" + first + "\n//             " + name.substring(cut) + "'"));

                assertThat(listing).contains(name + ": no such file");
            }
        }
    }

    @Test
    void textIsConvertedInTheCodePageOfItsFile(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("in"), "Ä\r\n\r\n");
        String step =
                "//S EXEC PGM=ADARUN\n//DDCARD DD *\nADARUN PROG=ADACMP\n//DDKARTE DD *\nADACMP %s\n//DDEBAND DD %s\n//DDAUSBA DD %s\n";
        String path = "PATH='" + folder + "/%s'";

        decks.run(step.formatted(
                        "COMPRESS FACODE=273,FNDEF='1,AA,1,A'",
                        "FILEDATA=TEXT," + path.formatted("in"),
                        "DSN=&&A,DISP=(,PASS)")
                + step.formatted("DECOMPRESS", "DSN=&&A,DISP=OLD", "RECFM=F,LRECL=1," + path.formatted("records"))
                + step.formatted("DECOMPRESS", "DSN=&&A,DISP=OLD", "FILEDATA=TEXT," + path.formatted("text")));

        assertThat(folder.resolve("records")).hasBinaryContent(new byte[] {0x4A});
        assertThat(Files.readString(folder.resolve("text"))).isEqualTo("Ä\n");
    }

    @Test
    void aStepNeverWritesOverItsInputOrADatabase(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("in"), lines(1));
        decks.run(Decks.NEW_DATABASE);

        assertThat(decks.endsWith(
                        20,
                        compress("//DDEBAND DD FILEDATA=TEXT,PATH='" + file + "'\n//DDAUSBA DD PATH='" + folder
                                + "/./in'")))
                .contains("name the same data");
        assertThat(decks.endsWith(20, compress("//DDEBAND DD DUMMY\n//DDAUSBA DD DSN=ADABAS.DATAR1,DISP=OLD")))
                .contains("formatted by ADAFRM");
        assertThat(file).hasContent(lines(1));
        ConsistencyCheck.verify(Database.open(site));
    }

    @Test
    void listingsGoToTheirDdsAndCardsComeFromDataSets(@TempDir Path folder) {
        decks.run(Decks.NEW_DATABASE);
        site.initVolume("CARDS", DiskModel.named("3390-1"));
        try (SequentialWriter cards =
                site.allocate("MY.CARDS", "CARDS", Space.tracks(1, 0)).writer(new Dcb(RecordFormat.FB, 80, 800))) {
            cards.write(CodePage.IBM037.encode("%-72s00000100".formatted("ADARUN PROG=ADAREP")));
        }

        String listing = decks.run(
                "//S EXEC PGM=ADARUN\n//DDCARD DD DSN=MY.CARDS,DISP=SHR\n//DDPRINT DD DUMMY\n//DDDRUCK DD PATH='"
                        + folder.resolve("report") + "'");

        assertThat(listing).isEmpty();
        assertThat(folder.resolve("report")).content().contains("Physical layout");
    }

    @Test
    void inputPastALimitIsRefused() {
        String step = "//S EXEC PGM=IEFBR14\n";
        Map<String, String> decksByLimit = Map.of(
                "255 steps", step.repeat(256),
                "255 characters", "// SET A=XXXXXXXX\n" + "// SET A=&A&A\n".repeat(40),
                "8194 characters", step + "//A DD DSN=A,\n" + "// BUFNO=1,\n".repeat(2000),
                "in all",
                        "// SET A=" + "X".repeat(250) + "\n" + step + "//A DD *,SYMBOLS=JCLONLY\n"
                                + ("&A".repeat(30) + "\n").repeat(3000),
                "8 deep", step + "//A DD DISP=" + "(".repeat(4000) + ")".repeat(4000),
                "IF is nested more than 15", "// IF RC=0 THEN\n".repeat(16),
                "expression of IF", "// IF " + "(".repeat(4000) + " THEN");
        decksByLimit.forEach((limit, deck) -> assertThatThrownBy(() -> decks.result(deck))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(limit));

        assertThat(decks.endsWith(20, "ADAREP FILE=" + "1,".repeat(600))).contains("1000 characters");
        assertThat(decks.endsWith(20, "ADAREP FILE=1\n" + "ADAREP 1,2,3\n".repeat(2000)))
                .contains("5000 values");
    }
}
