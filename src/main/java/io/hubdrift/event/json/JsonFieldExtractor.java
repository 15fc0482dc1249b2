package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.event.BadRecordException;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMapping;
import io.hubdrift.event.FieldValues;
import io.hubdrift.event.Op;
import io.hubdrift.event.json.JsonFieldPointers.PointerTarget;
import java.io.IOException;
import java.util.ArrayList;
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
    private @Nullable String fault;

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
        if (into.has(slot.field())) {
            refuse(slot.name() + " is given twice");
        } else if (slot.field() == Field.MEMBERS) {
            into.setMembers(members(slot, parser));
        } else if (isTextOrNumber(parser)) {
            into.set(slot.field(), parser.getText());
        } else {
            refuse(slot.name() + " must be text or a number; " + slot.field().flag() + " takes a pointer to one");
        }
    }

    private List<String> members(PointerTarget slot, JsonParser parser) throws IOException {
        if (parser.hasToken(JsonToken.VALUE_STRING) && map.membersSeparator() != null) {
            return map.split(parser.getText());
        }
        List<String> members = new ArrayList<>();
        if (!parser.isExpectedStartArrayToken()) {
            refuse(slot.name() + " must be a list, or text with --members-separator");
            return members;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            String id = isTextOrNumber(parser) ? parser.getText() : idInside(parser);
            if (id == null) {
                refuse("a member must be text, a number or an object with an id;"
                        + " say where that is, as in --members-field '/authors/*/login'");
            } else {
                members.add(id);
            }
        }
        return members;
    }

    private @Nullable String idInside(JsonParser member) throws IOException {
        String[] ids = new String[2];
        shape.memberIds().search(member, (choice, value) -> {
            if (isTextOrNumber(value)) {
                ids[choice] = value.getText();
            }
        });
        return ids[0] != null ? ids[0] : ids[1];
    }

    private void refuse(String reason) {
        fault = fault == null ? reason : fault;
    }

    private static boolean isTextOrNumber(JsonParser parser) {
        return parser.hasToken(JsonToken.VALUE_STRING) || parser.currentToken().isNumeric();
    }
}
