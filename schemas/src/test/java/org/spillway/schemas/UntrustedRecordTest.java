package org.spillway.schemas;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.RandomData;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UntrustedRecordTest {
    private static final Schema EVERY_TYPE = holding("""
            {'type':'array','items':['null','boolean','int','long','float','double','string','bytes',
              {'type':'fixed','name':'F','size':3}, {'type':'enum','name':'E','symbols':['A','B']},
              {'type':'map','values':'long'},
              {'type':'record','name':'Inner','fields':[{'name':'s','type':'string'}]}]}""");

    private final MemoryRegistry registry = new MemoryRegistry();
    private final WireFormat codec = new WireFormat(registry);

    private static Schema holding(String type) {
        return SchemaText.parse(
                ("{'type':'record','name':'R','fields':[{'name':'x','type':" + type + "}]}").replace('\'', '"'));
    }

    private byte[] framed(Schema schema, String hex) {
        byte[] data = HexFormat.of().parseHex(hex);
        return ByteBuffer.allocate(5 + data.length)
                .put((byte) 0)
                .putInt(registry.register("s", schema))
                .put(data)
                .array();
    }

    private GenericRecord decode(byte[] value) throws UnreadableRecordException {
        return codec.decode(value, new RecordHeaders());
    }

    private void assertRefused(byte[] value, String reason) {
        assertThatThrownBy(() -> decode(value))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aBadFrameIsRefusedWithItsCause() {
        assertRefused(null, "no value");
        assertRefused(new byte[0], "empty");
        assertRefused("{\"type\":\"outcome\"}".getBytes(UTF_8), "looks like JSON, not the Confluent wire format");
        assertRefused(new byte[] {7, 0, 0, 0, 1}, "magic byte");
        assertRefused(new byte[] {0, 0, 0}, "truncated");
        assertRefused(new byte[] {0, 0, 0, 0, 99, 0}, "schema id 99 is not in the registry");
        assertRefused(framed(Schema.create(Schema.Type.STRING), "00"), "Avro string, not a record");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'string'                                  | e0ffffff0f41         | field x is truncated
            'bytes'                                   | feffffffffffffffff01 | field x is truncated
            'string'                                  | 01                   | negative length
            'string'                                  | 04c328               | not UTF-8
            'double'                                  | 0000                 | field x is truncated
            'long'                                    | 80                   | field x is truncated
            'int'                                     | ffffffffffffffff     | malformed number
            'int'                                     | 0202                 | 1 trailing byte
            'boolean'                                 | 02                   | neither 0 nor 1
            ['null','int']                            | 04                   | union branch
            {'type':'enum','name':'E','symbols':['A']}  | 01                 | enum symbol
            {'type':'fixed','name':'F','size':2000000000} | 00               | field x is truncated
            {'type':'array','items':'null'}           | e0ffffff0f00         | more items
            {'type':'array','items':'null'}           | 807d807d807d00       | more items
            {'type':'array','items':'long'}           | ffffffffffffffffff0100 | more items
            {'type':'map','values':'null'}            | e0ffffff0f00         | more items
            'R'                                       | 00                   | levels deep
            """)
    void badDataAreRefusedWithTheirCause(String type, String hex, String reason) {
        assertRefused(framed(holding(type), hex), reason);
    }

    @Test
    void aDeepLinkedListIsRefused() {
        assertRefused(framed(holding("['null','R']"), "02".repeat(100_000) + "00"), "levels deep");
    }

    @Test
    void aSchemaThatDoublesAtEachLevelIsRefused() {
        assertRefused(framed(doubling(14), ""), "more items");
        assertThatThrownBy(() -> doubling(50)).isInstanceOf(UnusableSchemaException.class);
    }

    private static Schema doubling(int levels) {
        String type = "{'type':'record','name':'T0','fields':[]}";
        for (int i = 1; i < levels; i++) {
            type = "{'type':'record','name':'T%d','fields':[{'name':'a','type':%s},{'name':'b','type':'T%d'}]}"
                    .formatted(i, type, i - 1);
        }
        return holding(type);
    }

    @Test
    void aSchemaThatChainsThousandsOfTypesIsUnusable() {
        String chain = IntStream.range(1, 2000)
                .mapToObj(
                        i -> "{'type':'record','name':'T%d','fields':[{'name':'a','type':'T%d'}]}".formatted(i, i - 1))
                .collect(Collectors.joining(",", "[{'type':'record','name':'T0','fields':[]},", "]"));

        assertThatThrownBy(() -> holding(chain)).isInstanceOf(UnusableSchemaException.class);
    }

    @Test
    void javaClassPropertiesAreIgnored() throws Exception {
        Schema schema = holding("{'type':'string','java-class':'java.math.BigDecimal'}");

        assertThat(decode(framed(schema, "0237")).get("x")).isEqualTo("7");
    }

    @Test
    void blocksThatStateTheirSizeAreRead() throws Exception {
        Schema schema = holding("{'type':'array','items':'int'}");

        assertThat(decode(framed(schema, "03040204020600")).get("x")).isEqualTo(List.of(1, 2, 3));
    }

    @Test
    void readsWhatAvrosOwnReaderReads() throws Exception {
        for (Object record : new RandomData(EVERY_TYPE, 300, 1L)) {
            byte[] value = codec.encode("t", (GenericRecord) record);

            assertThat(codec.decode(codec.encode("t", decode(value)), EVERY_TYPE))
                    .isEqualTo(codec.decode(value, EVERY_TYPE));
        }
    }

    @Test
    void damageGivesARecordOrARefusalAndNothingElse() {
        Random random = new Random(2);
        int refused = 0;
        for (Object record : new RandomData(EVERY_TYPE, 1000, 2L)) {
            byte[] whole = codec.encode("t", (GenericRecord) record);
            byte[] value = Arrays.copyOf(whole, whole.length - random.nextInt(2));
            value[random.nextInt(value.length)] = (byte) random.nextInt();
            try {
                assertThat(decode(value).getSchema()).isEqualTo(EVERY_TYPE);
            } catch (UnreadableRecordException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 999);
    }
}
