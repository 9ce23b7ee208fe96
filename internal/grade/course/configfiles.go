package course

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/base/textfile"
)

// readConfig returns the settings in dir's NAME.py and then NAME.json, where NAME is base. Messages
// name each file with prefix in front.
func readConfig(dir, base, prefix string) (entries []entry, err error) {
	for _, name := range []string{base + ".py", base + ".json"} {
		source, err := textfile.Read(filepath.Join(dir, name), maxConfigBytes)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, err
		}
		found, err := parseConfig(prefix+name, source)
		if err != nil {
			return nil, err
		}
		entries = append(entries, found...)
	}
	return entries, nil
}

// readSharedConfig returns the settings that nbgrader finds in Jupyter's folders, the weakest first.
// A file there may belong to somebody else, so one that cannot be read only gives a warning.
func readSharedConfig() (entries []entry, warnings []string) {
	dirs := jupyterConfigDirs()
	for _, base := range []string{"jupyter_config", configName} {
		for _, dir := range slices.Backward(dirs) {
			found, err := readConfig(dir, base, dir+string(filepath.Separator))
			if err != nil {
				warnings = append(warnings, fmt.Sprintf("%v; its settings are ignored", err))
			}
			// A statement that cannot be read gets no warning in jupyter_config, where it is rarely about grading.
			entries = append(entries, slices.DeleteFunc(found, func(e entry) bool { return e.Name == "" && base != configName })...)
		}
	}
	return entries, warnings
}

// jupyterConfigDirs lists the folders that `jupyter --paths` shows under "config", the strongest first.
func jupyterConfigDirs() []string {
	if os.Getenv("JUPYTER_NO_CONFIG") != "" {
		return nil
	}
	var user []string
	if dir := os.Getenv("JUPYTER_CONFIG_DIR"); dir != "" {
		user = append(user, dir)
	}
	if home, err := os.UserHomeDir(); err == nil {
		if user == nil {
			user = append(user, filepath.Join(home, ".jupyter"))
		}
		user = append(user, filepath.Join(cmp.Or(os.Getenv("PYTHONUSERBASE"), filepath.Join(home, ".local")), "etc", "jupyter"))
	}
	system := []string{"/usr/local/etc/jupyter", "/etc/jupyter"}
	if runtime.GOOS == "windows" {
		system = nil
		if isOn(os.Getenv("JUPYTER_USE_PROGRAMDATA")) {
			system = []string{filepath.Join(os.Getenv("PROGRAMDATA"), "jupyter")}
		}
	}
	var environment []string
	prefix := nbgraderPrefix()
	if dir := filepath.Join(prefix, "etc", "jupyter"); prefix != "" && !slices.Contains(system, dir) {
		environment = []string{dir}
	}
	middle := slices.Concat(user, environment)
	if prefersEnvironment(prefix) {
		middle = slices.Concat(environment, user)
	}
	return slices.Concat(filepath.SplitList(os.Getenv("JUPYTER_CONFIG_PATH")), middle, system)
}

// nbgraderPrefix returns the Python environment that nbgrader would run in, or "".
func nbgraderPrefix() string {
	if program, err := exec.LookPath("nbgrader"); err == nil {
		return filepath.Dir(filepath.Dir(program))
	}
	return cmp.Or(os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"))
}

// prefersEnvironment reports whether Jupyter puts the environment's settings above the user's. By
// default it does so in a virtual environment, and in any of conda's but the base.
func prefersEnvironment(prefix string) bool {
	if choice, set := os.LookupEnv("JUPYTER_PREFER_ENV_PATH"); set {
		return isOn(choice)
	}
	_, err := os.Stat(filepath.Join(prefix, "pyvenv.cfg"))
	return err == nil || prefix == os.Getenv("CONDA_PREFIX") && cmp.Or(os.Getenv("CONDA_DEFAULT_ENV"), "base") != "base"
}

func isOn(value string) bool {
	return !slices.Contains([]string{"", "no", "n", "false", "off", "0", "0.0"}, strings.ToLower(value))
}

// sharedRoot returns the folder that the shared settings name as the course, or "".
func sharedRoot(entries []entry) (root string) {
	for _, e := range entries {
		if e.Name == rootSetting && e.Known {
			root, _ = e.Value.(string)
		}
	}
	return root
}

// HoldsCourse reports whether dir has a course's settings, gradebook or source folder.
func HoldsCourse(dir string) bool {
	return slices.ContainsFunc([]string{pythonConfig, JSONConfig, "gradebook.db", "source"}, func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	})
}

func sameFolder(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
