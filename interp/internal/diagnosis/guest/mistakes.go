package guest

// Mistake is one exact way of going wrong. A fault with a name is a family of these.
type Mistake uint8

// The mistakes. Each is made at some sites, and perhaps not at others.
const (
	// RightToLeft is no fault, but it changes what other mistakes lead to.
	RightToLeft Mistake = iota

	// The frame of a call is enclosed by the wrong environment.
	ExtendCaller
	// ExtendBoth searches the caller's environment, and then the closure's.
	ExtendBoth
	ExtendGlobal

	// A closure gets a copy: of every frame, of all but the global one, or of the innermost.
	CopyAllFrames
	CopyLocalFrames
	CopyFirstFrame
	// MissLaterNames shares the variables that exist already, and misses those defined later.
	MissLaterNames
	// CopyAtCall copies the closure's environment each time that it is called.
	CopyAtCall

	// Parameters are bound in a frame that exists already.
	BindInParent
	BindInCaller
	BindInGlobal
	BindInOwnFrame

	AssignInFirstFrame
	// AssignInFirstFrameIfBound does that only after it has found the variable.
	AssignInFirstFrameIfBound
	AssignUnbound
	AssignOutermost
	AssignEverywhere
	AssignNothing

	DefineInGlobal
	DefineAssigns

	LookUpOutermost

	EvaluateTwice
	// EvaluateTwiceIfChosen evaluates a test again to get its value, as (if test test ...) does.
	EvaluateTwiceIfChosen
	// EvaluateLoneTestTwice does that in a cond clause that is just a test.
	EvaluateLoneTestTwice
	EvaluateTrueTestTwice
	EvaluateFalseTestTwice

	EvaluateAllBranches
	EvaluateAllTests

	DelayOnce
	DelayEachTime

	OnlyTrueIsTrue
	OnlyBooleansAreTests
	ZeroIsFalse
	EmptyListIsFalse
	EmptyStringIsFalse
	SymbolFalseIsFalse
	FalseIsTrue
	NothingIsTrue
	SwapBranches
	GiveBoolean

	BindOneByOne
	BindOneByOneInOneFrame
	BindAllAtOnce

	RunFirstOnly
	RunLastOnly
	RunFirstTwo
	SkipFirst
	SkipSecond
	SkipMiddle
	SkipLast
	GiveFirstValue

	ReverseArguments
	SwapFirstTwoArguments

	IgnoreExtraArguments
	LeaveMissingUnbound
	FillMissingArguments

	mistakeCount
)

// Site is a set of the places where a mistake can be made.
type Site uint32

const (
	inCall Site = 1 << iota
	inPrimitiveCall
	inOperator
	inVariable
	inLastOperand
	inElseClause
	inProcedureDefinition
	firstKeywordSite
)

// SiteOf returns the site that is a special form.
func SiteOf(keyword string) Site {
	for i, k := range Keywords() {
		if k == keyword {
			return firstKeywordSite << i
		}
	}
	return 0
}

// Model says where an evaluator makes each mistake. The zero Model is Scheme.
type Model [mistakeCount]Site

// With returns the model that also makes a mistake at the given sites.
func (m Model) With(mistake Mistake, sites Site) Model {
	m[mistake] |= sites
	return m
}

// Without returns the model that makes none of the given mistakes.
func (m Model) Without(mistakes ...Mistake) Model {
	for _, mistake := range mistakes {
		m[mistake] = 0
	}
	return m
}

// Sites returns where the model makes any of the mistakes.
func (m Model) Sites(mistakes ...Mistake) (sites Site) {
	for _, mistake := range mistakes {
		sites |= m[mistake]
	}
	return sites
}

// IsRight reports whether the model is Scheme, in some order of evaluation.
func (m Model) IsRight() bool { return m.Without(RightToLeft) == Model{} }
