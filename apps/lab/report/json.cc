#include "apps/lab/report/json.h"

#include <nlohmann/json.hpp>

namespace octile::app {
namespace {

using Json = nlohmann::ordered_json;

std::string json_text(const Json& json) { return json.dump(2) + '\n'; }

Json or_null(std::optional<double> value) { return value ? Json(*value) : Json(); }

Json points_json(const RatePoints& points) {
  Json list = Json::array();
  for (const RatePoint& point : points) {
    Json& entry = list.emplace_back();
    entry["setting"] = point.setting;
    entry["bytes"] = point.bytes ? Json(std::llround(*point.bytes)) : Json();
    entry["bpp"] = point.bpp;
    entry["psnr"] = point.psnr;
    entry["luma_psnr"] = or_null(point.luma_psnr);
    entry["ssim"] = or_null(point.ssim);
    entry["ssimulacra2"] = or_null(point.ssimulacra2);
  }
  return list;
}

Json stages_json(const StageShares& shares) {
  Json stages;
  for (int stage = 0; stage < kStageCount; ++stage) stages[std::string(kStageNames[stage])] = shares[stage];
  return stages;
}

void put_counts(Json& json, const transform::Counts& counts) {
  json["multiplications"] = counts.multiplications;
  json["additions"] = counts.additions;
}

void put_accuracy(Json& json, const transform::Accuracy& accuracy) {
  json["max_error"] = accuracy.max_error;
  json["rms_error"] = accuracy.rms_error;
}

}  // namespace

std::string distortion_json(const Distortion& distortion) {
  Json json;
  json["psnr"] = distortion.psnr;
  json["channel_psnr"] = distortion.channel_psnr;
  json["luma_psnr"] = distortion.luma_psnr;
  json["ssim"] = or_null(distortion.ssim);
  const auto whole_error = static_cast<int>(distortion.max_error);  // Between 8-bit pictures, an integer
  json["max_error"] = whole_error == distortion.max_error ? Json(whole_error) : Json(distortion.max_error);
  json["ssimulacra2"] = or_null(distortion.ssimulacra2);
  return json_text(json);
}

std::string curves_json(const Comparison& comparison) {
  const BdMethod& method = comparison.method;
  const Json range = method.range ? Json::array({method.range->low, method.range->high}) : Json();
  const bool by_psnr = method.metric == Metric::kPsnr;
  Json json;
  json["anchor"] = comparison.curves.front().name;
  json["psnr_range"] = by_psnr ? range : Json();
  for (const ComparedCurve& curve : comparison.curves) {
    const BdRate& rate = curve.against_anchor;
    Json& entry = json["curves"].emplace_back();
    entry["name"] = curve.name;
    entry["bd_rate"] = or_null(rate.mean);
    entry["mean"] = points_json(curve.mean);
    for (const auto& [name, points] : curve.by_image) {
      Json& image = entry["images"].emplace_back();
      image["name"] = name;
      image["bd_rate"] = rate.by_image.contains(name) ? Json(rate.by_image.at(name)) : Json();
      image["points"] = points_json(points);
    }
  }
  json["metric"] = by_psnr ? "psnr" : "ssimulacra2";
  json["ssimulacra2_range"] = by_psnr ? Json() : range;
  json["exact_images"] = comparison.exact_images;
  return json_text(json);
}

std::string bench_json(const BenchResult& result) {
  Json json;
  json["isa"] = isa_name(result.transforms.front().isa);
  json["megapixels"] = result.megapixels;
  json["rounds"] = result.transforms.front().timing.rounds;
  for (const TimedTransform& timed : result.transforms) {
    Json& entry = json["transforms"].emplace_back();
    entry["name"] = timed.name;
    entry["isa"] = isa_name(timed.isa);
    put_counts(entry, timed.counts);
    entry["max_error"] = timed.max_error;
    entry["bytes"] = timed.timing.bytes;
    entry["psnr"] = timed.timing.psnr;
    Json leads = Json::array();
    for (const SpeedMeasure& measure : kSpeedMeasures) {
      const std::string field(measure.field);
      entry[field] = (timed.timing.*measure.spread).median;
      entry[field + "_spread"] = (timed.timing.*measure.spread).percent();
      if (standing(result, timed, measure) != Standing::kSlower) leads.push_back(field);
    }
    entry["among_fastest"] = leads;
    entry["encode_stages"] = stages_json(timed.timing.encode_stages);
    entry["decode_stages"] = stages_json(timed.timing.decode_stages);
  }
  return json_text(json);
}

std::string survey_json(const AlgorithmSurvey& survey) {
  Json json;
  json["size"] = survey.size;
  for (const AlgorithmFigures& figures : survey.algorithms) {
    Json& entry = json["transforms"].emplace_back();
    entry["name"] = figures.algorithm->name;
    put_counts(entry, figures.block);
    entry["line"] = nullptr;
    if (figures.line) put_counts(entry["line"], *figures.line);
    put_accuracy(entry, figures.accuracy);
  }
  json["distributed_arithmetic"] = Json::array();
  for (const WordLengthFigures& figures : survey.word_lengths) {
    Json& entry = json["distributed_arithmetic"].emplace_back();
    entry["word_bits"] = figures.word_bits;
    entry["table_words"] = figures.table_words;
    entry["table_bits"] = figures.table_bits();
    put_accuracy(entry, figures.accuracy);
  }
  return json_text(json);
}

}  // namespace octile::app
