package ledger

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"example.com/stoploss/worksheet/internal/columns"
)

type meaning = columns.Meaning

// What a label in a report can speak of.
const (
	paid meaning = 1 << iota
	claim
	amount
	total
	medical
	drugs
	service // a part of the claims, such as inpatient
	plan    // a part of the group, such as a plan or a division
	incurred
	net
	running
	employer
	belowDeductible
	carrier // the stop-loss carrier's share
	reimbursed
	fee
	budget
	rebate
	refund
	otherBenefit
	billed
	memberPaid
	lifetime
	rate
	denied
	reversed
	prior
	current
	large
	count
	employee
	member
	dependent
	enrollment
	claimant
	identifier
	name
	relationship
	year
	month
	date
	latest
	personal // age, sex or date of birth
	event    // something that has a date but is no payment, such as a diagnosis
	status
	kind
	rank
	remark
	other
	bothBenefits // as in a plan named "Medical/Rx"
	// doubtful marks a reason for leaving dollars out that stands among words that we lack.
	doubtful
)

const (
	money   = paid | claim | amount | incurred
	benefit = medical | drugs | service
	people  = employee | member | dependent | enrollment
)

var vocabulary = sync.OnceValue(func() columns.Vocabulary {
	return columns.NewVocabulary(map[meaning]string{
		paid:  "paid pd payment pmt pymt payout disbursed disbursement funded issued",
		claim: "claim clm loss losses",
		amount: "amount amt size severity cost usd dollar spend groundup expense value " +
			"actual",
		total: "total subtotal gross combined all overall grand sum summary consolidated ttl " +
			"tot",
		medical:  "medical med medsurg",
		drugs:    "rx pharmacy drug prescription pharm pbm",
		incurred: "incurred",
		service: "inpatient outpatient ip op professional prof facility physician hospital " +
			"behavioral mental substance abuse specialty ancillary capitation capitated " +
			"emergency er room office lab laboratory pathology ray xray radiology imaging " +
			"surgery surgical urgent preventive preventative primary specialist pcp therapy dme " +
			"durable equipment ambulance maternity homehealth hospice nursing snf chiropractic " +
			"anesthesia dialysis telehealth telemedicine retail mail mailorder generic brand " +
			"network oon inn nonnetwork nonhospital ffs feeforservice diagnostic rehab " +
			"officevisit officevisits domestic outofarea ooa ambulatory injectable infusion",
		plan: "ppo hdhp hsa hmo epo pos oap cdhp qhdhp hra indemnity base buyup core gold " +
			"silver bronze platinum option division div location loc branch class union " +
			"nonunion salaried hourly active cobra retiree retired product account acct " +
			"subgroup subgrp grp suffix highdeductible highplan lowplan copayplan premiumplan " +
			"standard traditional openaccess choice under65 over65 pre65 post65",
		net: "net aggregate agg",
		running: "ytd pytd cytd cumulative running cum accumulated yeartodate " +
			"todate ptd",
		employer: "employer sponsor",
		belowDeductible: "under below upto within retained retention employershare " +
			"sponsorshare planshare capped tospecific tospec todeductible",
		carrier: "over above excess exceeding xs stoploss specific spec isl sl carrier " +
			"reinsurance reinsurer pooled",
		reimbursed: "reimbursement reimbursed reimbursable reimb requested advance",
		fee: "fee admin administration administrative aso tpa fixed premium prem commission " +
			"broker consulting access pcori tax surcharge contribution utilizationreview " +
			"casemanagement diseasemanagement wellness retainer",
		budget: "budget budgeted expected projected projection estimated est forecast " +
			"attachment maximum max minimum funding accrual equivalent target liability " +
			"variance surplus deficit reserve ibnr corridor deductible ded laser threshold " +
			"limit remaining balance difference diff overunder gain deposit anticipated " +
			"potential future remainingto remainingtospecific",
		rebate: "rebate",
		refund: "refund void voided recovery recoveries recovered subrogation subro credit " +
			"adjustment adj overpayment returned",
		otherBenefit: "dental vision std ltd disability life fsa flex ortho orthodontia",
		billed: "billed charge charged allowed allowable submitted eligible discount saving " +
			"notcovered noncovered ineligible excluded coveredamount coveredcharges outside " +
			"extracontractual exception repriced",
		memberPaid: "copay copayment coinsurance coins oop outofpocket memberpaid " +
			"employeepaid patientpaid paidbymember paidbyemployee membershare costshare " +
			"costsharing cob responsibility otherinsurance medicarepaid membercost " +
			"employeeshare eepaid",
		lifetime: "lifetime inception itd alltime ltdpaid lifetodate",
		rate: "pepm pmpm pepy pmpy pcpm pspm per average avg mean median % percent pct ratio " +
			"factor score rate trend change index rolling r12 trailing ttm annualized " +
			"contractsize",
		denied: "denied denial rejected pending pended pend outstanding unpaid held " +
			"suspended",
		reversed: "reversed reversal",
		prior:    "prior previous previously prev lastyear ly",
		current:  "current curr thisyear cy ty",
		large:    "large shock catastrophic highcost hcc ofwhich memo",
		count: "count cnt number numberof noof # qty quantity visit admit admission script " +
			"days lines volume",
		employee: "employee ee emp subscriber insured primaryinsureds subscr sub contract " +
			"policyholder participant certificate eelives employeelives subscriberlives " +
			"emplives",
		member:       "member mbr mbrs membership lives",
		dependent:    "dependent dep spouse child children",
		enrollment:   "enrolled enrollment enrollee eligibility headcount census unit",
		claimant:     "claimant patient person individual case clmt",
		identifier:   "id # no number num nbr ssn identifier key ref code seq",
		name:         "name lastname firstname",
		relationship: "relationship relation rel",
		year:         "year yr py fy period planyear policyyear contractyear",
		month:        "month mo mth mtd yearmo yyyymm",
		date:         "date dt dos from through thru asof ending end begin start",
		latest:       "last first latest recent",
		personal:     "age dob birth sex gender zip",
		event: "diagnosis dx icd prognosis condition onset term termination hire effective " +
			"eff",
		status: "status disposition",
		kind:   "type category benefit coverage measure metric",
		rank:   "rank ranking row",
		remark: "note comment remark",
		other:  "other misc miscellaneous",
		columns.Filler: "of the by in for to and or & + plan policy annual service services " +
			"calendar reporting report monthly only out non care health covered tier group less " +
			"plus q qtr quarter two three this basis with w thousand million k s share portion " +
			"order at on check process processed",
	})
})

var (
	// An aside says what a figure does or does not hold, and must not be taken for the figure.
	aside = regexp.MustCompile(`(?i)\b(before|prior to|gross of|excl\w*|without|incl\w*)\b[^)]*`)
	netOf = regexp.MustCompile(`(?i)(\w.*?)\b(net of|after|less|minus)\b[^)]*`)
)

// read gives the meanings of a label.
func read(label string) meaning {
	label = strings.ReplaceAll(label, "EEs", "employees")
	var doubt meaning
	if at := aside.FindStringIndex(label); at != nil && at[0] > 0 {
		text := strings.ToLower(label[at[0]:at[1]])
		if strings.HasPrefix(text, "incl") && vocabulary().ReadAll(text).Has(fee|otherBenefit) {
			doubt = net
		}
		label = label[:at[0]] + label[at[1]:]
	}
	label = netOf.ReplaceAllString(label, "$1 net")
	return vocabulary().ReadAll(withoutDates(label)) | doubt
}

// isKnown is true of a label that has meanings, and no word that the vocabulary lacks.
func isKnown(m meaning) bool { return !m.Has(columns.Foreign) && !m.Only(0) }

// ownWords gives the words of some labels that name a part of the group, such as a plan.
// These are the words that say nothing about what is measured.
func ownWords(labels ...string) (words []string) {
	for _, label := range labels {
		for _, word := range columns.Words(withoutDates(label)) {
			m := vocabulary().ReadAll(word)
			isLetter := len(word) == 1 && !strings.Contains("s#+", word)
			isCode := m.Only(0) && (isLetter || hasDigit(word[:1]))
			isOwn := m.Has(plan|columns.Foreign) || isCode
			if isOwn && !slices.Contains(words, word) {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	return words
}

var (
	tierName = regexp.MustCompile(`\b(single|individual|eo|only|es|esp|ec|ech|ef|fam|family|` +
		`families|(two|2) (party|person)|` +
		`(ee|e|emp|employee|subscriber|sub) (\+|and|plus|with|w)? ?` +
		`(sp|spouse|s|ch|c|child|children|dep|dependents?|1|2|one|two))\b`)
	familyTier = regexp.MustCompile(`\b(ef|fam|family|families)\b`)
	singleTier = regexp.MustCompile(`\b(single|individual|eo|only)\b`)
)

// says tells whether a pattern is in a label, once that is in lower case with single spaces.
func says(pattern *regexp.Regexp, label string) bool {
	label = strings.ReplaceAll(label, "EEs", "employees")
	return pattern.MatchString(strings.Join(columns.Words(label), " "))
}
