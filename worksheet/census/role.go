package census

import "slices"

// A Role is what a column is taken for.
type Role int

// The roles. Band, Male and Female are for a grid. Roles lists more.
const (
	Birth Role = iota
	Age
	Sex
	Tier
	Relationship
	ID
	Spouse
	Children
	Band
	Male
	Female
	headCount // how many employees the row stands for
	endDate
	beginDate
	status
	benefit
	state
	zipCode
	// The user does not pick the rest.
	dependents // any other sign of dependents on the employee's row, such as "Child 1 DOB"
	name
	hireDate
	period // the month of enrollment that the row is for
	birthMonth
	birthDay
	charge    // the premium on a carrier's bill
	credit    // a bill's corrections, in a column of their own
	entryKind // says which of a bill's rows are adjustments
	unused
)

// pickableRoles is the number of roles that the user can pick. They come first.
const pickableRoles = dependents

// familyRoles are those that can say who has dependents.
var familyRoles = []Role{Tier, Relationship, Spouse, Children, dependents}

func (r Role) isPickable() bool { return r < pickableRoles }

// isEssential tells whether a wrong column in this role would change who is counted, or how.
func (r Role) isEssential() bool {
	return slices.Contains([]Role{Birth, Age, Sex, Tier, Relationship}, r)
}

var roles = [unused]struct{ name, label string }{
	Birth:        {"birth", "Date of birth"},
	Age:          {"age", "Age"},
	Sex:          {"sex", "Sex"},
	Tier:         {"tier", "Coverage tier"},
	Relationship: {"relationship", "Relationship"},
	ID:           {"id", "Employee ID"},
	Spouse:       {"spouse", "Spouse"},
	Children:     {"children", "Children"},
	Band:         {"band", "Age band"},
	Male:         {"male", "Male"},
	Female:       {"female", "Female"},
	headCount:    {"count", "Count"},
	endDate:      {"end", "Coverage ends"},
	beginDate:    {"begin", "Coverage begins"},
	status:       {"status", "Status"},
	benefit:      {"benefit", "Benefit"},
	state:        {"state", "State"},
	zipCode:      {"zip", "ZIP code"},
	dependents:   {name: "dependents"},
	name:         {name: "name"},
	hireDate:     {name: "hire date"},
	period:       {name: "month"},
	birthMonth:   {name: "birth month"},
	birthDay:     {name: "birth day"},
	charge:       {name: "premium"},
	credit:       {name: "credit"},
	entryKind:    {name: "kind of row"},
}

// Roles lists the roles that can be picked, in order.
func Roles() []Role {
	all := make([]Role, pickableRoles)
	for i := range all {
		all[i] = Role(i)
	}
	return all
}

func (r Role) String() string { return roles[r].name }

// Label names the role for a form.
func (r Role) Label() string { return roles[r].label }

// InGrid tells whether the role is for a grid rather than a list of people.
func (r Role) InGrid() bool { return r == Band || r == Male || r == Female }
