package site

import (
	"archive/tar"
	"compress/gzip"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
	"github.com/lectern-scheme/lectern/internal/wasm"
	"github.com/lectern-scheme/lectern/interp"
	"github.com/lectern-scheme/lectern/kernelspec"
	"github.com/lectern-scheme/lectern/web/editor"
	"github.com/lectern-scheme/lectern/web/lite"
)

const (
	widgetsExtension = "@jupyter-widgets/jupyterlab-manager"
	configFile       = "jupyter-lite.json"
	configKey        = "jupyter-config-data"
)

type object = map[string]any

// settings is SiteSettings in web/lite.
type settings struct {
	Build   string         `json:"build"`
	Options interp.Options `json:"options"`
	Start   string         `json:"start"`
}

// writeApp writes all of a site but the user's files.
func writeApp(out *folder, parts Parts, s settings) error {
	config, err := unpackApp(out, parts.App)
	if err != nil {
		return fmt.Errorf("%s: %w", parts.App, err)
	}
	extensions := map[string]fs.FS{lite.Name: lite.Files(), editor.Name: editor.Files(), widgetsExtension: os.DirFS(parts.Widgets)}
	var loaded []object
	schemas := []object{}
	for _, name := range slices.Sorted(maps.Keys(extensions)) {
		entry, itsSchemas, err := addExtension(out, name, extensions[name])
		if err != nil {
			return fmt.Errorf("the extension %s: %w", name, err)
		}
		loaded = append(loaded, entry)
		schemas = append(schemas, itsSchemas...)
	}
	if parts.WidgetsLicence != "" {
		licence, err := os.ReadFile(parts.WidgetsLicence)
		if err != nil {
			return err
		}
		if err := out.write("extensions/"+widgetsExtension+"/LICENSE", licence); err != nil {
			return err
		}
	}
	if err := out.writeJSON("build/schemas/all_federated.json", schemas); err != nil {
		return err
	}
	if err := out.copyIn("extensions/"+lite.Name+"/static", os.DirFS(parts.Kernel)); err != nil {
		return err
	}
	kernel, err := os.ReadFile(filepath.Join(parts.Kernel, wasm.KernelFile))
	if err != nil {
		return err
	}
	s.Build = digest(kernel)

	maps.Copy(config, object{
		"appName": "Lectern", "defaultKernelName": kernelspec.DefaultName, "lectern": s,
		"faviconUrl":           "./extensions/" + lite.Name + "/static/logo-svg.svg", // JupyterLite's own is 300 kB.
		"federated_extensions": loaded, "contentsAllJsonFile": listingFile,
		// The service worker serves other kernels' files, and needs a secure origin.
		"disabledExtensions": []string{"@jupyterlite/application-extension:service-worker-manager"},
	})
	// Without this file, GitHub Pages leaves out every name that starts with an underscore.
	if err := out.write(".nojekyll", nil); err != nil {
		return err
	}
	return out.writeJSON(configFile, object{"jupyter-lite-schema-version": 0, configKey: config})
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

// unpackApp writes what JupyterLab needs of the archive, and gives the configuration that came with it.
func unpackApp(out *folder, archive string) (object, error) {
	packed, err := os.Open(archive)
	if err != nil {
		return nil, err
	}
	defer func() { _ = packed.Close() }()
	unpacked, err := gzip.NewReader(packed)
	if err != nil {
		return nil, err
	}
	var config struct {
		Data object `json:"jupyter-config-data"`
	}
	members := tar.NewReader(unpacked)
	for {
		header, err := members.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		name := strings.TrimPrefix(header.Name, "package/")
		if header.Typeflag != tar.TypeReg || !labNeeds(name) {
			continue
		}
		data, err := io.ReadAll(members)
		if err != nil {
			return nil, err
		}
		if name == configFile {
			err = json.Unmarshal(data, &config)
		} else {
			err = out.write(name, data)
		}
		if err != nil {
			return nil, err
		}
	}
	if config.Data == nil {
		return nil, errors.New("it has no " + configFile)
	}
	return config.Data, nil
}

// labNeeds leaves out source maps, which are two thirds of the archive, and the apps other than Lab.
func labNeeds(name string) bool {
	top, _, _ := strings.Cut(strings.TrimPrefix(name, "build/"), "/")
	otherApps := []string{"consoles", "doc", "edit", "notebooks", "repl", "tree"}
	return !slices.Contains(otherApps, top) && path.Ext(name) != ".map" && !strings.HasPrefix(name, "rspack.")
}

// addExtension copies a JupyterLab extension in. It gives its entry in the configuration, and the
// schemas of its settings.
func addExtension(out *folder, name string, files fs.FS) (entry object, schemas []object, err error) {
	var description struct {
		Version string
		Lab     struct {
			Build object `json:"_build"`
		} `json:"jupyterlab"`
	}
	read := func(file string) ([]byte, error) { return fs.ReadFile(files, file) }
	if err := textfile.ReadJSON(read, "package.json", &description); err != nil {
		return nil, nil, err
	}
	entry = object{"name": name}
	maps.Copy(entry, description.Lab.Build)
	schemaFiles, _ := fs.Glob(files, "schemas/"+name+"/*.json") // Only a bad pattern could fail.
	for _, file := range schemaFiles {
		var schema object
		if err := textfile.ReadJSON(read, file, &schema); err != nil {
			return nil, nil, err
		}
		id := name + ":" + strings.TrimSuffix(path.Base(file), ".json")
		schemas = append(schemas, object{"id": id, "version": description.Version, "schema": schema, "raw": "{}", "settings": object{}})
	}
	return entry, schemas, out.copyIn("extensions/"+name, files)
}
