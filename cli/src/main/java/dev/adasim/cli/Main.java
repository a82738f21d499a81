package dev.adasim.cli;

import dev.adasim.cli.calculator.BlocksCommand;
import dev.adasim.cli.calculator.DevicesCommand;
import dev.adasim.cli.calculator.EstimateCommand;
import dev.adasim.cli.calculator.StckCommand;
import dev.adasim.cli.calculator.TrackCommand;
import dev.adasim.cli.call.CallCommand;
import dev.adasim.cli.call.ProfileCommand;
import dev.adasim.cli.cdc.CdcCommand;
import dev.adasim.cli.dasd.DasdCommand;
import dev.adasim.cli.planning.InitCommand;
import dev.adasim.cli.planning.PlanCommand;
import dev.adasim.cli.planning.SweepCommand;
import dev.adasim.cli.run.RunCommand;
import dev.adasim.cli.serve.ServeCommand;
import dev.adasim.cli.terminal.Terminal;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The adasim command. */
@Command(
        name = "adasim",
        description = "Builds an Adabas-style database on emulated 3380 and 3390 disks, to check a sizing.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false)
public final class Main {
    private Main() {}

    private static Map<String, Class<?>> commands() {
        Map<String, Class<?>> commands = new LinkedHashMap<>();
        commands.put("plan", PlanCommand.class);
        commands.put("sweep", SweepCommand.class);
        commands.put("init", InitCommand.class);
        commands.put("estimate", EstimateCommand.class);
        commands.put("blocks", BlocksCommand.class);
        commands.put("track", TrackCommand.class);
        commands.put("devices", DevicesCommand.class);
        commands.put("stck", StckCommand.class);
        commands.put("run", RunCommand.class);
        commands.put("call", CallCommand.class);
        commands.put("profile", ProfileCommand.class);
        commands.put("serve", ServeCommand.class);
        commands.put("cdc", CdcCommand.class);
        commands.put("dasd", DasdCommand.class);
        commands.put("completion", CompletionCommand.class);
        return commands;
    }

    public static void main(String[] args) {
        // No option has such a type, and loading their converters is a tenth of the start-up time.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        PrintStream out = new PrintStream(System.out, false, StandardCharsets.UTF_8);
        PrintStream err = new PrintStream(System.err, true, StandardCharsets.UTF_8);
        System.exit(run(args, System.in, out, err));
    }

    /** Runs one command and returns its exit code: 0 done, 1 refused, 2 bad input. */
    public static int run(String[] args, InputStream in, PrintStream out, PrintStream err) {
        if (args.length > 0 && args[0].equals("help")) {
            return run(
                    Stream.concat(Arrays.stream(args).skip(1), Stream.of("--help"))
                            .toArray(String[]::new),
                    in,
                    out,
                    err);
        }
        CommandLine adasim = new CommandLine(new Main(), new CommandFactory(new Terminal(in, out, err)));
        Map<String, Class<?>> commands = commands();
        if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
            // Inspecting a command is most of the start-up time, so the others are left alone.
            adasim.addSubcommand(args[0], commands.get(args[0]));
        } else {
            commands.forEach(adasim::addSubcommand);
        }
        adasim.setOut(new PrintWriter(out, true, StandardCharsets.UTF_8));
        adasim.setErr(new PrintWriter(err, true, StandardCharsets.UTF_8));
        adasim.setCaseInsensitiveEnumValuesAllowed(true);
        adasim.setExpandAtFiles(false);
        Failures failures = new Failures(err);
        adasim.setParameterExceptionHandler(failures);
        adasim.setExecutionExceptionHandler(failures);
        try {
            int exitCode = adasim.execute(args);
            // A PrintStream hides its failures, and half a result must not pass for a whole one.
            return exitCode == 0 && out.checkError() ? failures.outputLost() : exitCode;
        } catch (OutOfMemoryError e) {
            return failures.outOfMemory();
        } finally {
            out.flush();
        }
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"adasim " + (version == null ? "(not packaged)" : version)};
        }
    }
}
