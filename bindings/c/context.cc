// Contexts, their options and their reports.
#include "bindings/c/context.h"

#include <new>
#include <stdexcept>

#include "bindings/c/options.h"

namespace octile::c {
namespace {

OctileStatus status_of(ErrorKind kind) {
  switch (kind) {
    case ErrorKind::kInvalid:
      return OCTILE_INVALID;
    case ErrorKind::kUnsupported:
      return OCTILE_UNSUPPORTED;
    case ErrorKind::kTruncated:
      return OCTILE_TRUNCATED;
    case ErrorKind::kOverLimit:
      return OCTILE_OVER_LIMIT;
  }
  return OCTILE_INTERNAL;
}

OctileStatus conclude(OctileContext& context, OctileStatus status, std::string_view cause) {
  context.message[cause.copy(context.message.data(), context.message.size() - 1)] = '\0';
  return status;
}

const Json* reported(const OctileContext* context, const char* name) {
  return context != nullptr && name != nullptr ? context->report.find(name) : nullptr;
}

}  // namespace

OctileStatus run_guarded(OctileContext* context, void (*work)(const void*), const void* closure) noexcept {
  if (context == nullptr) return OCTILE_INVALID;
  constexpr std::string_view kNoMemory = "there is not enough memory";
  try {
    work(closure);
    return conclude(*context, OCTILE_OK, "");
  } catch (const Error& error) {
    return conclude(*context, status_of(error.kind()), error.what());
  } catch (const Failure& failure) {
    return conclude(*context, failure.status, failure.cause);
  } catch (const std::bad_alloc&) {
    return conclude(*context, OCTILE_NO_MEMORY, kNoMemory);
  } catch (const std::length_error&) {
    return conclude(*context, OCTILE_NO_MEMORY, kNoMemory);
  } catch (const std::exception& failure) {
    return conclude(*context, OCTILE_INTERNAL, failure.what());
  } catch (...) {
    return conclude(*context, OCTILE_INTERNAL, "an unknown exception was thrown");
  }
}

void require_pointer(const void* pointer, const char* name) {
  if (pointer == nullptr) throw Error(ErrorKind::kInvalid, std::string(name) + " is a null pointer");
}

std::span<const uint8_t> bytes_at(const void* data, size_t size, const char* name) {
  if (size > 0) require_pointer(data, name);
  return {static_cast<const uint8_t*>(data), size};
}

}  // namespace octile::c

using namespace octile::c;

const char* octile_version() { return OCTILE_VERSION; }

OctileContext* octile_new() try { return new OctileContext; } catch (const std::bad_alloc&) {
  return nullptr;
}

void octile_free(OctileContext* context) { delete context; }

const char* octile_message(const OctileContext* context) {
  return context != nullptr ? context->message.data() : "the context is a null pointer";
}

OctileStatus octile_set(OctileContext* context, const char* name, const char* value) {
  return guarded(context,
                 [&] { set_option(context->settings, &required(name, "name"), &required(value, "value")); });
}

OctileStatus octile_set_number(OctileContext* context, const char* name, double value) {
  return guarded(context,
                 [&] { set_option(context->settings, &required(name, "name"), number_text(value)); });
}

OctileStatus octile_reset(OctileContext* context) {
  return guarded(context, [&] { context->settings = {}; });
}

OctileStatus octile_describe_options(OctileContext* context) {
  return guarded(context, [&] { context->report = {{"options", describe_options()}}; });
}

const char* octile_report_json(const OctileContext* context) {
  return context != nullptr ? context->report.json() : nullptr;
}

double octile_report_number(const OctileContext* context, const char* name) {
  const Json* const field = reported(context, name);
  return field != nullptr ? field->number : NAN;
}

const char* octile_report_text(const OctileContext* context, const char* name, size_t index) {
  const Json* const field = reported(context, name);
  return field != nullptr && index < field->texts.size() ? field->texts[index].c_str() : nullptr;
}
