package io.hubdrift.event.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.hubdrift.event.Field;
import io.hubdrift.event.FieldMap;
import io.hubdrift.event.Fields;
import io.hubdrift.event.Op;
import io.hubdrift.event.Refusal;
import io.hubdrift.event.json.JsonShape.Slot;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the fields of one JSON object. A fault is held until the end, so that the parser always gets there. */
final class JsonPicker implements PointerTree.Finder<Slot> {
    private final JsonShape shape;
    private final FieldMap map;
    private final Fields fields = new Fields();
    private @Nullable Fields spares;
    private @Nullable String fault;

    JsonPicker(JsonShape shape, FieldMap map) {
        this.shape = shape;
        this.map = map;
    }

    /** Reads the object that the parser is at. */
    Fields pick(JsonParser parser) throws IOException, Refusal {
        shape.slots().search(parser, this);
        if (fault != null) {
            throw Refusal.malformed(fault);
        }
        if (spares != null) {
            String op = fields.get(Field.OP);
            boolean isDeletedRow = op != null && Op.named(op, true) == Op.REMOVE;
            for (Field field : Field.values()) {
                if (isDeletedRow || (field == Field.TIME && map.isUsual(field))) {
                    fields.fillFrom(spares, field);
                }
            }
        }
        return fields;
    }

    @Override
    public void found(Slot slot, JsonParser parser) throws IOException {
        Fields into = fields;
        if (slot.isSpare()) {
            into = spares = spares == null ? new Fields() : spares;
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

    private List<String> members(Slot slot, JsonParser parser) throws IOException {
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
