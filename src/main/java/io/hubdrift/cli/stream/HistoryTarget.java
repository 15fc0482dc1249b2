package io.hubdrift.cli.stream;

import io.hubdrift.base.Phrases;
import io.hubdrift.history.Applications;
import io.hubdrift.history.HistoryErasure;
import io.hubdrift.history.sql.Database;
import io.hubdrift.history.sql.Dialect;
import io.hubdrift.people.ErasedIds;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One application's rows in a history, for {@code erase}. */
final class HistoryTarget implements ErasureTarget {
    private final Database database;
    private final HistoryErasure erasure;
    private final String application;
    private final boolean lacksService;
    private long windows = -1;

    /** Takes whether the command has been given only the history. */
    HistoryTarget(Database database, String application, boolean isAlone) {
        this.database = database;
        this.application = application;
        erasure = new HistoryErasure(database, application);
        lacksService = isAlone && new Applications(database).isService(application);
    }

    @Override
    public ErasedIds list() {
        return erasure.list();
    }

    @Override
    public Set<String> idsOf(ErasedIds ids) {
        return erasure.idsOf(ids);
    }

    @Override
    public boolean knows(ErasedPerson person) {
        return windowsWith(person) > 0
                || person.isOn(list())
                || !idsOf(person.entries()).isEmpty();
    }

    @Override
    public List<String> plan(ErasedPerson person) {
        return List.of("removes them from " + Phrases.count(windowsWith(person), "window") + " of '" + application
                + "' in " + database + ", and keeps them out of later ones");
    }

    @Override
    public void erase(ErasedPerson person) {
        erasure.erase(person.entries());
    }

    @Override
    public List<String> remains() {
        List<String> places = new ArrayList<>();
        if (lacksService) {
            places.add("the stores, topics, metrics and webhook of the service '" + application
                    + "', which still uses their events; stop it, and erase again with its flags");
        }
        if (database.url().dialect() == Dialect.POSTGRESQL) {
            places.add("PostgreSQL's files, until a VACUUM FULL, and its write-ahead log");
        }
        return places;
    }

    private long windowsWith(ErasedPerson person) {
        windows = windows < 0 ? erasure.windowsWith(person.entries()) : windows;
        return windows;
    }
}
