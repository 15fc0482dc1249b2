package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.Op;
import io.hubdrift.event.json.JsonFieldPointers.PointerTarget;
import io.hubdrift.event.time.TimeParts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the fields of one JSON object as the parser goes through it. A fault is held until the end, so that the
 * parser always gets there.
 */
final class JsonFieldExtractor implements JsonPointerTree.Finder<PointerTarget> {
    private final JsonFieldPointers shape;
    private final FieldMapping map;
    private final FieldValues fields = new FieldValues();
    private @Nullable FieldValues spares;
    private @Nullable List<String> timeParts;
    private @Nullable String fault;

    /** Finds the id of one item of a list. */
    private static final class IdFinder implements JsonPointerTree.Finder<Integer> {
        private @Nullable String id;
        private int bestChoice = Integer.MAX_VALUE;
        private boolean hasNull;

        @Override
        public void found(Integer choice, JsonParser value) throws IOException {
            if (isTextOrNumber(value) && choice <= bestChoice) {
                id = value.getText();
                bestChoice = choice;
            }
        }

        @Override
        public void foundNull() {
            hasNull = true;
        }
    }

    JsonFieldExtractor(JsonFieldPointers shape, FieldMapping map) {
        this.shape = shape;
        this.map = map;
    }

    /** Reads the object that the parser is at. */
    FieldValues pick(JsonParser parser) throws IOException, BadRecordException {
        shape.slots().search(parser, this);
        if (fault != null) {
            throw BadRecordException.malformed(fault);
        }
        if (timeParts != null) {
            fields.set(Field.TIME, TimeParts.join(timeParts));
        }
        if (spares != null) {
            String op = fields.get(Field.OP);
            boolean isDeletedRow = op != null && Op.named(op, true) == Op.REMOVE;
            for (Field field : Field.values()) {
                if (isDeletedRow || (field == Field.TIME && map.usesDefaultName(field))) {
                    fields.fillFrom(spares, field);
                }
            }
        }
        return fields;
    }

    @Override
    public void found(PointerTarget slot, JsonParser parser) throws IOException {
        FieldValues into = fields;
        if (slot.isSpare()) {
            into = spares = spares == null ? new FieldValues() : spares;
        }
        Field field = slot.field();
        boolean isList = parser.isExpectedStartArrayToken() && (field == Field.MEMBERS || field == Field.TARGET);
        if (slot.part() < 0 && into.has(field)) {
            refuse(slot.name() + " is given twice");
        } else if (isList) {
            into.addAll(field, items(slot, parser));
        } else if (!isTextOrNumber(parser)) {
            refuseShape(slot);
        } else if (slot.part() < 0) {
            into.set(field, parser.getText());
        } else if (field == Field.TIME) {
            timeParts = timeParts != null
                    ? timeParts
                    : new ArrayList<>(Collections.nCopies(map.partsOf(field).size(), ""));
            timeParts.set(slot.part(), parser.getText());
        } else {
            into.addAll(field, List.of(parser.getText()));
        }
    }

    private void refuseShape(PointerTarget slot) {
        // Records that have nothing to do with two-mode data may use these keys for anything.
        boolean isIncidental =
                (slot.field() == Field.VIA || slot.field() == Field.MEMBER) && map.usesDefaultName(slot.field());
        if (slot.field() == Field.MEMBERS) {
            refuse(slot.name() + " must be a list, or text with --members-separator");
        } else if (!isIncidental) {
            refuse(slot.name() + " must be text or a number; " + slot.field().flag() + " takes a pointer to one");
        }
    }

    /** A null stands for someone unknown, who is left out. An object without the id is a sign of a wrong pointer. */
    private List<String> items(PointerTarget slot, JsonParser parser) throws IOException {
        List<String> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            IdFinder finder = new IdFinder();
            if (isTextOrNumber(parser)) {
                finder.found(0, parser);
            } else {
                slot.ids().search(parser, finder);
            }
            if (finder.id != null) {
                items.add(finder.id);
            } else if (!finder.hasNull) {
                refuse("a " + (slot.field() == Field.MEMBERS ? "member" : "target")
                        + " must be text, a number or an object with an id; say where that is, as in "
                        + slot.field().flag() + " '/authors/*/login'");
            }
        }
        return items;
    }

    private void refuse(String reason) {
        fault = fault == null ? reason : fault;
    }

    private static boolean isTextOrNumber(JsonParser parser) {
        return parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric();
    }
}
