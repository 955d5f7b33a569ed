package census

import (
	"sync"

	"example.com/stoploss/worksheet/internal/columns"
)

// What a header can be about.
const (
	ofBirth columns.Meaning = 1 << iota
	ofAge
	ofBand
	ofSex
	ofMale
	ofFemale
	ofTier
	ofKind // type, level, code
	ofCoverage
	ofRelationship
	ofSequence
	ofID
	ofNumber // an ID or a count
	ofCount
	ofHousehold
	ofEmployee
	ofPerson
	ofSpouse
	ofChild
	ofDependent
	ofMedical
	ofPlan
	ofPlanName
	ofTeethOrEyes
	ofOtherBenefit // life, disability, an FSA
	ofOtherMatter  // salary, tobacco use, an emergency contact
	ofWorkplace
	ofEnd
	ofBegin
	ofHire
	ofStatus
	ofEnrolled
	ofEligible
	ofWaiver
	ofNot
	ofReason
	ofCOBRA
	ofRetiree
	ofDate
	ofYear
	ofMonth
	ofDay
	ofName
	ofState
	ofZIP
	ofTotal

	ofFamilyMember = ofSpouse | ofChild | ofDependent
)

var headerWords = sync.OnceValue(func() columns.Vocabulary {
	return columns.NewVocabulary(map[columns.Meaning]string{
		ofBirth:  "birth dob born bday birthday bdate birthdate yob nacimiento",
		ofAge:    "age edad agegroup",
		ofBand:   "band range bracket agegroup",
		ofSex:    "sex gender mf malefemale maleorfemale sexo gndr",
		ofMale:   "m male men man",
		ofFemale: "f female women woman",
		ofTier:   "tier contracttype familystatus dependentstatus familytype whoiscovered",
		ofKind:   "type level lvl code cd category cat option",
		ofCoverage: "coverage cov cvg covg cover insurance ins benefit election enrollment " +
			"enrolment",
		ofRelationship: "relationship relation rel relat reln role",
		ofSequence:     "suffix seq sequence personcode",
		ofID:           "id ssn ss socialsecurity identifier key cert certificate badge",
		ofNumber:       "# no number num nbr",
		ofCount: "count cnt headcount lives qty quantity size numberof noof #of n freq " +
			"frequency howmany members",
		ofHousehold: "household family fam contract unit",
		ofEmployee: "employee ee emp empl subscriber sub primary insured policyholder " +
			"associate worker staff",
		ofPerson:      "member mbr person single individual participant enrollee people members",
		ofSpouse:      "spouse sp sps partner dp domestic",
		ofChild:       "child children ch chd kid",
		ofDependent:   "dependent dependant dep deps",
		ofMedical:     "medical med health healthcare",
		ofPlan:        "plan product carrier program line lob",
		ofPlanName:    "ppo hmo epo pos hdhp cdhp buyup base core gold silver bronze platinum",
		ofTeethOrEyes: "dental den dent vision vis dhmo dppo",
		ofWorkplace: "department dept division div location loc class job title position " +
			"occupation site branch company employer",
		ofEnd: "term termed termination terminated terminate end ending ended thru through " +
			"until till expiration expiry exp expires cancel cancelled canceled cancellation stop " +
			"separation separated lastday lastdate left leaving exit disenrollment disenrolled " +
			"disenroll inactive deceased death dot todate dateto lapse drop",
		ofBegin:  "effective eff start starting begin beginning from valid",
		ofHire:   "hire hired doh rehire seniority service employment",
		ofStatus: "status stat",
		ofEnrolled: "enrolled enroll enrolling covered participating participation participate " +
			"elected electing elect active taking",
		ofEligible: "eligible eligibility elig",
		ofWaiver: "waive waived waiver waiving decline declined declining declination optout " +
			"optedout ineligible refused",
		ofNot:     "not non nocoverage without",
		ofReason:  "reason",
		ofCOBRA:   "cobra continuation",
		ofRetiree: "retiree retired",
		ofDate:    "date dt asof",
		ofYear:    "year yr yy yyyy yob",
		ofMonth:   "month mo mm period snapshot",
		ofDay:     "day dd",
		ofName:    "name nm first last surname fname lname",
		ofState:   "state st",
		ofZIP:     "zip zipcode postal postcode",
		ofTotal:   "total both all subtotal % percent pct combined",
		columns.Filler: "of the in is has on for to at as and or a an yn yes y optional " +
			"required current currently if any home residence resident mailing group info " +
			"information only with work worked indicator ind flag attained fecha de",
		ofOtherBenefit: "fsa hsa hra dcfsa dca flex flexible savings spending dependentcare " +
			"std ltd disability life add medicare medicaid tricare 401 403 457 pension " +
			"retirement accident critical cancer indemnity legal pet eap wellness commuter " +
			"transit parking voluntary vol supplemental supp shortterm longterm grouptermlife " +
			"other prior previous secondary cob telehealth telemedicine identity ancillary",
		ofOtherMatter: "marital married tobacco smoker salary wage pay payroll earnings income " +
			"compensation premium rate cost amount contribution deduction surcharge hours phone " +
			"fax email contact emergency beneficiary student union tax filing flsa exempt " +
			"veteran citizenship visa leave fmla atwork condition country place language race " +
			"manager supervisor policy groupnumber groupid groupno group# groupname probation " +
			"review",
	})
})

// isOffTopic tells whether a header is about something other than who is on the medical
// plan. Examples are "Salary" and "Dental Tier", but not "Medical/Dental Tier".
func isOffTopic(header columns.Meaning) bool {
	onlyTeethOrEyes := header.Has(ofTeethOrEyes) && !header.Has(ofMedical)
	return header.Has(ofOtherBenefit|ofOtherMatter) || onlyTeethOrEyes
}

// isAboutFamily tells whether a header is about an employee's dependents and not the row's
// own person. Examples are "Spouse DOB" and "Dep Name", but not "Employee/Dependent".
func isAboutFamily(header columns.Meaning) bool {
	onlyDependents := header.Has(ofDependent) && !header.Has(ofEmployee|ofPerson)
	return header.Has(ofSpouse|ofChild) || onlyDependents
}
