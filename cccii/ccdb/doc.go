// Package ccdb is CCCII's character database: the attributes and variants of
// Chinese characters, and the searches that lead from those to the characters.
//
// It lists every Chinese character that package cccii can encode, and the few
// others in JIS X 0208, GB 2312, KS X 1001 and Big5. The original database gave each
// nine attributes (Tseng, Hsieh, Huang, Chang and Yang, "An Universal Coding System
// for Multi-lingual Environment", figure 8). Here they come from Unicode's Unihan
// database and other open sources, whose notices are in NOTICE, and some
// characters lack some:
//
//	Attribute     Methods of Character     Searches
//	CCCII code    Codes                    LookupCode
//	radical       Radical                  ByRadical, ByRadicalStrokes
//	strokes       Strokes                  ByStrokes
//	components    Components, Expression   ByComponents
//	variants      Family, Simplified       Fold, Regularize
//	readings      Mandarin, Zhuyin         ByReading
//	input codes   Cangjie, FourCorner      ByCangjie, ByFourCorner
//	other codes   ForeignCode, CNS11643    ByForeignCode, ByCNS11643
//	glyph         package dotfont
//
// A program links only the tables that it uses.
//
// # Families
//
// CCCII's codes are divided into 16 layers. A character and its variants make a family.
// CCCII gives the regular (traditional) form a code in layer 1, its simplified form the
// same place in layer 2, and other variants that place in layers 3 to 12: 劍 is 213421,
// 剑 is 273421 and 剣 is 4B3421. The layers above hold kana, Hangul and characters that
// belong to no family.
//
// A character may have several codes, and so several families: 台 is a regular form, and
// also the simplified form of 臺 and of 颱. [Lookup] chooses the family in which the
// character is the regular form. If there is none, it chooses the family of the code
// that package cccii writes. [Character.Codes] and [LookupCode] lead to the other
// families.
//
// # Errors and goroutines
//
// Nothing here fails: a search for something unknown or malformed finds nothing.
// All functions are safe for concurrent use, but each Transformer serves one
// stream: neither copy it nor share it between goroutines. Where its destination
// fills up, its output may be split inside a character.
package ccdb
