// Package course knows an nbgrader course folder: its settings, where each step keeps its files,
// and how times are written.
package course

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lectern-scheme/lectern/internal/grade/pyconfig"
)

const (
	configName   = "nbgrader_config"
	pythonConfig = configName + ".py"
	// JSONConfig is the name of the settings file that is read after nbgrader_config.py.
	JSONConfig     = configName + ".json"
	maxConfigBytes = 4 << 20
)

// Course is a course folder.
type Course struct {
	Settings
	// Warnings name the settings that matter and could not be read.
	Warnings []string
	// given holds the values that were read, by name.
	given map[string]any
}

// entry is a setting and where it came from.
type entry struct {
	pyconfig.Setting
	place string
}

// Open reads the settings of the course in dir: those in Jupyter's folders, and then its own.
//
// On a hub, Jupyter's folders often name the course's root, so that commands work from anywhere.
// That holds here too, if dir is "." and is not a course itself.
func Open(dir string, overrides ...Override) (*Course, error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return nil, fmt.Errorf("there is no course folder %s", dir)
	}
	shared, warnings := readSharedConfig()
	if root := sharedRoot(shared); filepath.IsAbs(root) && !sameFolder(root, dir) {
		if dir != "." || HoldsCourse(dir) {
			shared = slices.DeleteFunc(shared, func(e entry) bool { return e.Name == rootSetting || e.Name == "CourseDirectory.db_url" })
			warnings = append(warnings, fmt.Sprintf("Jupyter's settings put the course in %s, but the one in this folder is used", root))
		} else {
			dir = root
		}
	}
	own, err := readConfig(dir, configName, "")
	if err != nil {
		return nil, err
	}
	// Sorting each part alone lets the course's nbgrader setting overrule a shared one of Lectern's.
	c, err := configure(dir, slices.Concat(byRank(shared), byRank(own)), overrides)
	if err == nil {
		c.Warnings = append(warnings, c.Warnings...)
	}
	return c, err
}

// byRank puts Lectern's own settings after nbgrader's, which they refine wherever they stand in a file.
func byRank(entries []entry) []entry {
	slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(rank(a.Name), rank(b.Name)) })
	return entries
}

func parseConfig(name, source string) ([]entry, error) {
	var entries []entry
	if filepath.Ext(name) == ".py" {
		settings, err := pyconfig.Parse(source)
		if err != nil {
			return nil, fmt.Errorf("%s, %w", name, err)
		}
		for _, s := range settings {
			entries = append(entries, entry{s, fmt.Sprintf("%s, line %d", name, s.Line)})
		}
		return entries, nil
	}
	var classes map[string]any
	if json.Unmarshal([]byte(source), &classes) != nil {
		return nil, fmt.Errorf("%s does not hold a JSON object", name)
	}
	for _, class := range slices.Sorted(maps.Keys(classes)) {
		values, _ := classes[class].(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(values)) {
			entries = append(entries, entry{pyconfig.Setting{Name: class + "." + key, Known: true, Value: values[key]}, name})
		}
	}
	return entries, nil
}

// configure applies the entries and then the overrides to the defaults. A later one wins.
func configure(dir string, entries []entry, overrides []Override) (*Course, error) {
	c := &Course{Settings: Defaults(), given: map[string]any{}}
	setters := c.setters()
	for _, o := range overrides {
		if setters[o.Name] == nil {
			return nil, fmt.Errorf("%s is not a setting that Lectern uses", o.Name)
		}
		entries = append(entries, entry{pyconfig.Setting{Name: o.Name, Known: true, Value: o.Value}, commandLine})
	}
	last := map[string]int{}
	for i, e := range entries {
		last[e.Name] = i
	}
	for i, e := range entries {
		set := setters[e.Name]
		switch {
		case e.Name == "":
			c.warn("%s: only Python can tell which settings this changes; it is ignored", e.place)
		case set == nil && strings.HasPrefix(e.Name, "Lectern."):
			c.warn("%s: there is no setting %s", e.place, e.Name)
		case set == nil:
		case e.Name == latePlugin:
			if _, replaced := last["Lectern.late_penalty"]; !replaced {
				c.Late.ByPlugin = true
				c.warn("%s: %s needs Python, so late penalties are left as they are; choose a rule with --late", e.place, e.Name)
			}
		case !e.Known:
			if last[e.Name] == i {
				c.warn("%s: cannot read %s, which is not a plain value; give it with --set %[2]s=VALUE", e.place, e.Name)
			}
		default:
			// A wrong value does no harm if a later one replaces it.
			if err := c.apply(e, set); err != nil && last[e.Name] == i {
				return nil, fmt.Errorf("%s: %s is wrong: %w", e.place, e.Name, err)
			}
		}
	}
	if !filepath.IsAbs(c.Layout.Root) {
		c.Layout.Root = filepath.Join(dir, c.Layout.Root)
	}
	return c, c.Layout.check()
}

// apply stores an entry's value with its setter. A value that needs Python only gives a warning.
func (c *Course) apply(e entry, set func(any) error) error {
	err := set(e.Value)
	if errors.Is(err, errNeedsPython) {
		c.warn("%s: %s needs Python; it is ignored", e.place, e.Name)
		return nil
	}
	if err != nil {
		return err
	}
	c.given[e.Name] = e.Value
	if isLateRule(e.Name) {
		c.Late.FromFlag = e.place == commandLine
		c.UseLate(c.Late) // So that PortableConfig has the last rule, under whichever name it came.
	}
	return nil
}

const commandLine = "the command line"

func isLateRule(name string) bool {
	return name == "Lectern.late_penalty" || name == "LateSubmissionPlugin.penalty_method"
}

// rank orders settings that have the same effect, the weakest first.
func rank(name string) int {
	switch class, _, _ := strings.Cut(name, "."); class {
	case "ExecutePreprocessor":
		return 0
	case "AssignLatePenalties":
		return 2
	case "Lectern":
		return 3
	}
	return 1
}

func (c *Course) warn(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

// UseLate puts a late rule in place of the settings'.
func (c *Course) UseLate(rule LatePolicy) {
	c.Late = rule
	c.given["Lectern.late_penalty"] = rule.String()
}

// PortableConfig returns the contents of a JSONConfig with the settings that do not name places,
// for grading elsewhere.
func (c *Course) PortableConfig() ([]byte, error) {
	classes := map[string]map[string]any{}
	for name, value := range c.given {
		class, key, _ := strings.Cut(name, ".")
		filtersFiles := key == "ignore" || key == "include" || strings.HasPrefix(key, "max_")
		if class == "IncludeHeaderFooter" || class == "CourseDirectory" && !filtersFiles {
			continue
		}
		if classes[class] == nil {
			classes[class] = map[string]any{}
		}
		classes[class][key] = value
	}
	return json.MarshalIndent(classes, "", " ")
}
