#include "codec/scans/script_check.h"

#include <algorithm>

#include "codec/scans/coefficient_decoder.h"

namespace octile::codec {

ScriptChecker::ScriptChecker(int components) : components_(components), lowest_bit_{} {
  for (std::array<int, 64>& bits : lowest_bit_) bits.fill(kUnsent);
}

std::string ScriptChecker::add(const Scan& scan) {
  if (++scans_ > kMaxScans)
    return "decoders refuse a file of more than " + std::to_string(kMaxScans) + " scans";
  if (!progressive_) progressive_ = scan.first != 0 || scan.last != 63;
  if (std::string fault = fault_of_form(scan); !fault.empty()) return fault;
  for (const int c : scan.components) {
    if (std::string fault = fault_of_order(scan, c); !fault.empty()) return fault;
    for (int k = scan.first; k <= scan.last; ++k) lowest_bit_[c][k] = scan.low_bit;
  }
  return "";
}

std::string ScriptChecker::fault_of_form(const Scan& scan) const {
  constexpr int kHighestBit = 13;
  if (scan.components.empty()) return "the scan has no component";
  int previous = -1;
  for (const int c : scan.components) {
    if (c < 0 || c >= components_) {
      return "there is no component " + std::to_string(c) +
             (components_ == 1 ? ", only 0" : ", only 0 to " + std::to_string(components_ - 1));
    }
    if (c <= previous) return "the components must be in ascending order, each named once";
    previous = c;
  }
  if (scan.first < 0 || scan.first > scan.last || scan.last > 63)
    return "the coefficients Ss to Se must be in ascending order, from 0 to 63";
  if (std::min(scan.previous_bit, scan.low_bit) < 0 ||
      std::max(scan.previous_bit, scan.low_bit) > kHighestBit)
    return "the bits Ah and Al must be from 0 to 13";
  if (!is_progressive()) {
    const bool whole = scan.first == 0 && scan.last == 63 && scan.previous_bit == 0 && scan.low_bit == 0;
    return whole ? ""
                 : "a script that begins with coefficients 0 to 63 is sequential, so each scan is 0-63, 0, 0";
  }
  if (scan.first == 0 && scan.last > 0)
    return "a progressive scan has either coefficient 0 or others, not both";
  if (scan.first > 0 && scan.components.size() > 1) return "a scan of AC coefficients has only one component";
  if (scan.previous_bit > 0 && scan.low_bit != scan.previous_bit - 1)
    return "a refining scan adds one bit, so Al must be Ah less 1";
  return "";
}

std::string ScriptChecker::fault_of_order(const Scan& scan, int component) const {
  const std::array<int, 64>& bits = lowest_bit_[component];
  const auto subject = [component](int k) {
    return "coefficient " + std::to_string(k) + " of component " + std::to_string(component);
  };
  if (scan.first > 0 && bits[0] == kUnsent) return subject(0) + " must be sent before its AC coefficients";
  for (int k = scan.first; k <= scan.last; ++k) {
    if (bits[k] == 0) return subject(k) + " has already been sent in full";
    if (bits[k] == kUnsent && scan.previous_bit != 0) return subject(k) + " is new, so Ah must be 0";
    if (bits[k] != kUnsent && scan.previous_bit != bits[k])
      return subject(k) + " was last sent with Al " + std::to_string(bits[k]) + ", so Ah must be that";
  }
  return "";
}

std::string ScriptChecker::missing() const {
  for (int c = 0; c < components_; ++c) {
    if (lowest_bit_[c][0] == kUnsent) return "no scan has component " + std::to_string(c);
  }
  return "";
}

bool ScriptChecker::has_sent_every_bit() const {
  for (int c = 0; c < components_; ++c) {
    if (std::ranges::count(lowest_bit_[c], 0) != 64) return false;
  }
  return true;
}

Script script_of(std::span<const Scan> scans, const Frame& frame, std::optional<bool> progressive) {
  ScriptChecker checker(frame.components);
  for (size_t i = 0; i < scans.size(); ++i) {
    std::string fault = checker.add(scans[i]);
    if (fault.empty() && ScanLayout(frame, scans[i].components).mcu_blocks() > kMaxWrittenMcuBlocks)
      fault = "with these sampling factors its components have more than 10 blocks in an MCU";
    if (!fault.empty()) throw Error(ErrorKind::kInvalid, "scan " + std::to_string(i + 1) + ": " + fault);
  }
  if (const std::string fault = checker.missing(); !fault.empty()) throw Error(ErrorKind::kInvalid, fault);
  if (progressive && *progressive != checker.is_progressive()) {
    throw Error(ErrorKind::kInvalid, *progressive
                                         ? "a progressive file cannot be combined with sequential scans"
                                         : "a baseline file cannot be combined with progressive scans");
  }
  return {checker.is_progressive(), {scans.begin(), scans.end()}};
}

bool sends_every_bit(const Script& script, const Frame& frame) {
  ScriptChecker checker(frame.components);
  for (const Scan& scan : script.scans) checker.add(scan);
  return checker.has_sent_every_bit();
}

}  // namespace octile::codec
