// Package optimize compiles diropql loops to ops that do their work in fewer steps.
//
// The unit is a block: the code from some token up to the first bracket whose
// outcome is not known, which becomes an Exit. Within a block, ops name their
// cells by offset and the pointer stands still. Additions wait until their cell
// is read, and merge meanwhile. Where a cell's value is known they fold to a
// constant, and a bracket on it costs nothing (constant propagation).
//
// A loop that counts its cell down and adds to others is a multiplication:
//
//	p d rr iii ll q       Transfer: cell[2] += 3 × cell[0]; cell[0] = 0
//
// So is a loop that holds clears and multiplications, once a real turn has set
// its scratch cells; see collapse. One that walks along an array is a single
// op too, if its body is short.
//
// Programs make their decisions with flags, so a block is compiled when it is
// first reached, and anew for each set of cells nearby that are known to be 0 or 1
// on the way there. This is lazy basic block versioning (Maxime Chevalier-Boisvert
// and Marc Feeley, "Simple and Effective Type Check Removal through Lazy Basic
// Block Versioning", 2015), with flags in place of types. The usual test for zero,
//
//	r i l  p r d q  r  p d … r q
//
// then comes down to one Exit: on either way from it the flag is known, the
// other brackets vanish, and the flag is never even stored.
//
// The ops also count the commands that they stand for, exactly: a fixed number
// for each block, and a number for each unit of a cell that they use up. They do
// not know which command meets a fault. That is left to package execute.
package optimize

// Reach is the furthest that an op's cells lie from the pointer.
const Reach = 3000

// maxMove is the furthest that an op moves the pointer.
const maxMove = 1000

func withinReach(distance int) bool { return -Reach <= distance && distance <= Reach }

// An Op is one instruction, of up to three parts that run in order. A jump from
// op to op costs more than most parts do, so an op takes as many as it can.
type Op struct {
	Action
	Store Store
	Exit  Exit

	Stores, Exits bool // it has those parts
	// Pointers spare the machine a bounds check, and two registers, for each op.
	Next, Jump *Op
	// Place is where the program stands before the op, if that starts a block or
	// is a walk.
	Place *Place
}

// Replace makes the op that leads to the stub o lead to block instead.
func (o *Op) Replace(block *Op) {
	if from := o.Jump; from.Next == o {
		from.Next = block
	} else {
		from.Jump = block
	}
}

// An Action is the first part of an Op.
type Action struct {
	Kind            Kind
	At, To, To2     Offset
	Amount, Amount2 int16
	Move            int16
	Cost            int32 // in commands
}

// A Kind is what an Action does.
type Kind uint8

// In these, v is the value that the cell At had before.
const (
	None  Kind = iota
	Stub       // stands for a block that is not yet compiled; its Jump is the op before
	Add        // At += Amount
	Scale      // At = v × Amount, modulo 256
	Print      // prints v, Amount times

	// These count v × Cost commands.
	Set       // At = Amount
	Copy      // To += v × Amount
	Transfer  // Copy, and At = 0
	Transfer2 // Transfer, and To2 += v × Amount2
	Product   // Copy, with v times the value of To2 in place of v

	// These walks are whole loops on the cell At. Each turn moves the pointer by
	// Move, and counts Cost.
	Scan         // with no other body
	WalkAdd      // To += Amount
	WalkTransfer // To += To2 × Amount, and To2 = 0, counting Amount2 for each unit
)

// A Store is an Add or a Set: At = v&Keep + Amount, counting v × Cost commands.
type Store struct {
	At           Offset
	Keep, Amount int16
	Cost         int32
}

// An Exit ends a block. It takes the Jump if the cell At is not zero, and moves
// the pointer. It counts Cost commands, and UnitCost for each unit of that cell.
type Exit struct {
	At       Offset
	Move     int16
	UnitCost int16
	Work     int16 // that of the whole block
	Cost     int64
}

// An Offset is a cell's distance from the pointer plus Reach, so it is never negative.
type Offset uint16

func offset(distance int) Offset { return Offset(distance + Reach) }

// Distance returns how far right of the pointer the cell lies.
func (o Offset) Distance() int { return int(o) - Reach }

// A Place is a point at which the tokens can take over from the ops. Its
// token may be a loop's p where the program is at the q, which does the same.
type Place struct {
	Token    int   // the index of the next one
	Distance int   // of the current cell from the pointer
	Owed     int64 // commands that have been executed but not counted
	flags
}
