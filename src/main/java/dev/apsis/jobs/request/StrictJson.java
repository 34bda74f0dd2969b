package dev.apsis.jobs.request;

import dev.apsis.jobs.request.RequestException.Kind;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * Parses JSON in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. It refuses repeated keys and trailing text,
 * and bounds the tree's depth and size.
 */
final class StrictJson {
    /** A tree takes up to 30 times the memory of its text. No meaningful request of 4 MB has this many values. */
    private static final int MAX_VALUES = 500_000;

    private static final int MAX_STRING_LENGTH = 100_000;
    private static final int MAX_KEY_LENGTH = 1000;
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    private final int maxNesting;
    private final JsonFactory factory;

    StrictJson(int maxNesting) {
        this.maxNesting = maxNesting;
        // NaN and Infinity are let through the parser only to be refused with their place.
        this.factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxNesting + 1)
                        .maxStringLength(MAX_STRING_LENGTH)
                        .maxNameLength(MAX_KEY_LENGTH)
                        .build())
                .build();
    }

    /** The one object that the body holds. */
    ObjectNode parse(byte[] body) {
        return read(body, parser -> new Tree(parser).object());
    }

    /** The number of items in the list that the body's object holds under {@code key}. Builds no tree. */
    int count(byte[] body, String key) {
        return read(body, parser -> {
            int items = 0;
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                boolean wanted = key.equals(parser.currentName());
                if (parser.nextToken() == JsonToken.START_ARRAY && wanted) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        parser.skipChildren();
                        items++;
                    }
                } else {
                    parser.skipChildren();
                }
            }
            return items;
        });
    }

    /** The body's object, with the list under {@code key} passed over and left empty. */
    ObjectNode parseWithout(byte[] body, String key) {
        return parse(body, key, JsonParser::skipChildren);
    }

    /**
     * Hands over the items of the list under {@code key} one at a time, with their indices, so that a long list is never
     * in memory whole.
     *
     * @return the body's object, with that list left empty
     */
    ObjectNode parse(byte[] body, String key, ObjIntConsumer<JsonNode> items) {
        int[] index = {0};
        return parse(body, key, parser -> items.accept(new Tree(parser).value(), index[0]++));
    }

    private ObjectNode parse(byte[] body, String key, Consumer<JsonParser> item) {
        return read(body, parser -> {
            Tree rest = new Tree(parser);
            ObjectNode root = NODES.objectNode();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = rest.newKey(root);
                if (parser.nextToken() == JsonToken.START_ARRAY && name.equals(key)) {
                    root.putArray(name);
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        item.accept(parser);
                    }
                } else {
                    root.set(name, rest.value());
                }
            }
            return root;
        });
    }

    private <T> T read(byte[] body, Function<JsonParser, T> content) {
        try (JsonParser parser = factory.createParser(ObjectReadContext.empty(), body)) {
            JsonToken first = parser.nextToken();
            if (first != JsonToken.START_OBJECT) {
                String fault = first == null ? "The body is empty." : "The body is not a JSON object.";
                throw new RequestException(Kind.MALFORMED, "", fault + " Send the request as one object: {...}.");
            }
            T value = content.apply(parser);
            if (parser.nextToken() != null) {
                throw new RequestException(
                        Kind.MALFORMED,
                        "",
                        "More follows the end of the request" + place(parser.currentTokenLocation())
                                + ". Send one JSON object; several requests go in a batch.");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw new RequestException(Kind.TOO_LARGE, "", "The JSON is past a limit: " + cause(e) + ".");
        } catch (JacksonException e) {
            throw new RequestException(
                    Kind.MALFORMED, "", "The body is not valid JSON" + place(e.getLocation()) + ": " + cause(e) + ".");
        }
    }

    private static String place(@Nullable TokenStreamLocation at) {
        return at == null || at.getLineNr() < 1 ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    }

    /** The parser's message without its advice on the parser's own settings. */
    private static String cause(JacksonException e) {
        return String.valueOf(e.getOriginalMessage())
                .replaceAll(", from `[^`]*`", "")
                .replaceAll(
                        "(?s)(: enable `| \\((start marker|for \\w+ starting|not recognized as one|consider)).*", "");
    }

    /** Builds one tree, from the parser's current token. */
    private final class Tree {
        private final JsonParser parser;
        private int values;

        Tree(JsonParser parser) {
            this.parser = parser;
        }

        JsonNode value() {
            if (++values > MAX_VALUES) {
                throw refusal(Kind.TOO_LARGE, "A request may hold " + MAX_VALUES + " values. Split it.");
            }
            if (parser.streamReadContext().getNestingDepth() > maxNesting) {
                throw refusal(Kind.TOO_LARGE, "The JSON is nested more than " + maxNesting + " levels deep.");
            }
            return switch (parser.currentToken()) {
                case START_OBJECT -> object();
                case START_ARRAY -> array();
                case VALUE_STRING -> NODES.stringNode(parser.getString());
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
                case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
                default -> NODES.nullNode();
            };
        }

        ObjectNode object() {
            ObjectNode object = NODES.objectNode();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = newKey(object);
                parser.nextToken();
                object.set(name, value());
            }
            return object;
        }

        String newKey(ObjectNode object) {
            String name = parser.currentName();
            if (object.has(name)) {
                throw refusal(Kind.MALFORMED, "The key " + Wording.quote(name) + " is repeated. Give it once.");
            }
            return name;
        }

        private ArrayNode array() {
            ArrayNode array = NODES.arrayNode();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(value());
            }
            return array;
        }

        private JsonNode number() {
            if (parser.isNaN()) {
                throw refusal(Kind.MALFORMED, parser.getString() + " is not a JSON number. Give a finite one.");
            }
            boolean whole = parser.currentToken() == JsonToken.VALUE_NUMBER_INT
                    && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER;
            return whole ? NODES.numberNode(parser.getLongValue()) : NODES.numberNode(parser.getDoubleValue());
        }

        private RequestException refusal(Kind kind, String detail) {
            return new RequestException(
                    kind, parser.streamReadContext().pathAsPointer().toString(), detail);
        }
    }
}
