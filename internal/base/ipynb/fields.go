package ipynb

import (
	"encoding/json"
	"fmt"
	"strconv"
)

// fields takes the known fields out of a JSON object, leaving the unknown ones. A field that is
// missing or null reads as its zero value; the first of the wrong type is remembered in err.
type fields struct {
	rest Object
	err  error
}

func (f *fields) fail(key, expected string) {
	if f.err == nil {
		f.err = fmt.Errorf("%q should be %s", key, expected)
	}
}

// take removes the field key and returns it as a T. expected names that type for the error, as in "a list".
func take[T any](f *fields, key, expected string) T {
	value := f.rest[key]
	delete(f.rest, key)
	typed, ok := value.(T)
	if !ok && value != nil {
		f.fail(key, expected)
	}
	return typed
}

func (f *fields) text(key string) string {
	value := f.rest[key]
	delete(f.rest, key)
	text, ok := joinLines(value)
	if !ok && value != nil {
		f.fail(key, "text")
	}
	return text
}

func (f *fields) count(key string) int {
	number := take[json.Number](f, key, "a whole number")
	n, err := strconv.Atoi(string(number))
	if number != "" && (err != nil || n < 0) {
		f.fail(key, "a whole number")
	}
	return n
}

// executionCount leaves an explicit 0 among the unknown fields, to tell it from null on writing.
func (f *fields) executionCount() int {
	if f.rest["execution_count"] == json.Number("0") {
		return 0
	}
	return f.count("execution_count")
}

func (f *fields) metadata() Object {
	if metadata := take[Object](f, "metadata", "an object"); metadata != nil {
		return metadata
	}
	return Object{}
}

func (f *fields) unknown() Object {
	if len(f.rest) == 0 {
		return nil
	}
	return f.rest
}

// each reads the list of objects under key. An error says which of them, by noun, is at fault.
func each[T any](f *fields, key, noun string, read func(*fields) T) []T {
	var items []T
	for i, value := range take[[]any](f, key, "a list") {
		object, ok := value.(Object)
		if !ok {
			f.fail(key, "a list of objects")
			break
		}
		item := fields{rest: object}
		items = append(items, read(&item))
		if item.err != nil && f.err == nil {
			f.err = fmt.Errorf("%s %d: %w", noun, i+1, item.err)
		}
	}
	return items
}
