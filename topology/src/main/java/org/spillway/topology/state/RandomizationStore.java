package org.spillway.topology.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spillway.trial.randomize.Randomization;
import org.spillway.trial.randomize.RandomizationList;
import org.spillway.trial.randomize.Randomizer;
import org.spillway.trial.report.Json;

/** One trial's randomizations, beside the rest of its own state. */
record RandomizationStore(TrialKeyValueStore own) implements Randomizer.Store {
    private static final String LIST = "randomization-list";
    private static final String PERSON = "randomized/";

    @Override
    public @Nullable RandomizationList list() {
        return get(LIST, RandomizationList.class);
    }

    @Override
    public @Nullable Randomization of(String participant) {
        return get(PERSON + participant, Randomization.class);
    }

    @Override
    public Randomizer.@Nullable Used used(int list, List<String> stratum) {
        return get(places(list, stratum), Randomizer.Used.class);
    }

    @Override
    public void save(RandomizationList list) {
        put(LIST, list);
    }

    @Override
    public void save(Randomization made) {
        Randomizer.Used before = used(made.list(), made.stratum());
        if (before == null || before.places() < made.place()) {
            put(places(made.list(), made.stratum()), new Randomizer.Used(made.stratum(), made.place()));
        }
        if (made.participantId() != null) {
            put(PERSON + made.participantId(), made);
        }
    }

    private static String places(int list, List<String> stratum) {
        return "places/" + list + "/" + Json.compact(Randomizer.key(stratum));
    }

    private <T> @Nullable T get(String name, Class<T> type) {
        byte[] stored = own.get(name.getBytes(UTF_8));
        return stored == null ? null : Json.read(StoredValue.text(stored), type);
    }

    private void put(String name, Object value) {
        own.put(name.getBytes(UTF_8), StoredValue.bytes(Json.compact(value)));
    }
}
