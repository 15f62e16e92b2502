package org.spillway.cli.command;

import java.time.LocalDate;
import java.util.function.Function;
import org.spillway.trial.event.Times;
import org.spillway.trial.input.InputException;
import org.spillway.trial.input.Limits;
import org.spillway.trial.input.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads every command's choices and decimals as a protocol's are read. */
final class Converters {
    private static final String VALUE = "it";

    private Converters() {}

    static void register(CommandLine command) {
        command.registerConverter(double.class, refusing(text -> Limits.number(VALUE, text)));
        command.registerConverter(LocalDate.class, refusing(text -> Times.date(VALUE, text)));
        command.registerConverter(Double.class, refusing(text -> Limits.number(VALUE, text)));
        for (ArgSpec argument : command.getCommandSpec().args()) {
            for (Class<?> type : argument.auxiliaryTypes()) {
                if (type.isEnum()) {
                    registerChoice(command, type);
                }
            }
        }
        command.getSubcommands().values().forEach(Converters::register);
    }

    @SuppressWarnings("unchecked") // The caller has checked that the type is an enum.
    private static <E extends Enum<E>> void registerChoice(CommandLine command, Class<?> type) {
        Class<E> choices = (Class<E>) type;
        command.registerConverter(choices, refusing(text -> Spelling.choice(VALUE, text, choices)));
    }

    private static <T> ITypeConverter<T> refusing(Function<String, T> reader) {
        return text -> {
            try {
                return reader.apply(text);
            } catch (InputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    /** Degrees of freedom, which may be infinite. */
    static final class Degrees implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) throws Exception {
            return text.matches("(?i)inf(inity|inite)?")
                    ? Double.POSITIVE_INFINITY
                    : refusing(df -> Limits.number(VALUE, df)).convert(text);
        }
    }
}
