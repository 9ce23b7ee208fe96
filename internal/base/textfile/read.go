package textfile

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
)

// Read returns the decoded text of a file of at most limit bytes. Its errors name the file.
func Read(path string, limit int64) (string, error) {
	data, err := ReadBytes(path, limit)
	if err != nil {
		return "", err
	}
	text, err := Decode(data)
	if err != nil {
		return "", fmt.Errorf("%s: %w", path, err)
	}
	return text, nil
}

// ReadBytes is os.ReadFile that refuses a file, even an endless one, of more than limit bytes.
func ReadBytes(path string, limit int64) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() > limit {
		return nil, tooLarge(path, limit)
	}
	data := bytes.NewBuffer(make([]byte, 0, info.Size()+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, limit+1)); err != nil {
		return nil, err
	}
	if int64(data.Len()) > limit {
		return nil, tooLarge(path, limit)
	}
	return data.Bytes(), nil
}

func tooLarge(path string, limit int64) error {
	if limit%(1<<20) == 0 {
		return fmt.Errorf("%s: the file is larger than the limit of %d MiB", path, limit>>20)
	}
	return fmt.Errorf("%s: the file is larger than the limit of %d bytes", path, limit)
}

// ReadJSON decodes into a value the file that read gives for name; read is os.ReadFile or the like. An
// error in the JSON names the file.
func ReadJSON(read func(name string) ([]byte, error), name string, into any) error {
	data, err := read(name)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
